#include "node/node.hpp"

#include "events/recent_log.hpp"
#include "infra/crypto.hpp"
#include "infra/log/open_log.hpp"
#include "infra/vault/installation.hpp"
#include "node/first_start.hpp"

namespace posada::node {
namespace {

std::unique_ptr<pg::Pool> pool_for_requests(const std::string& url, int connections) {
    const auto setup = fmt::format("SET search_path = {}; SET statement_timeout = '30s'", projections::live_schema);
    return url.empty() ? nullptr : std::make_unique<pg::Pool>(url, setup, connections);
}

std::string log_identity(const Settings& settings, const vault::Secrets& secrets, const EventLog& log) {
    const auto topic = settings.kafka.brokers.empty() ? "" : settings.kafka.topic;
    return Uuid{secrets.digest({"snapshots", topic, std::to_string(log.partitions())})}.text();
}

}  // namespace

Result<std::unique_ptr<Node>> Node::start(Settings settings, const Clock& clock) {
    auto db = pool_for_requests(settings.database_url, settings.database_connections);
    TRY(vault::migrate(*db));
    TRY(ensure_admin(*db, settings));
    auto log = TRY(open_log(settings, *db));
    if (settings.role == NodeRole::all) log = with_recent_events_in_memory(std::move(log));

    const auto max_event_bytes = TRY(largest_event_taken(settings));
    std::unique_ptr<Node> node(new Node(std::move(settings), std::move(db), std::move(log), clock, max_event_bytes));
    const auto& given = node->settings_;
    // No upgrade or rebuild resets the vault's checkpoints, so they show whether the read models are still filling or
    // the log is simply short.
    node->freshness_.expect(furthest_point(read_checkpoints(*node->db_->lease(), "vault")));
    node->membership_ = TRY(cluster::Membership::join(given, node->peers_, node->bus_, node->freshness_));
    if (given.runs_projections()) node->projections_.emplace(node->services_);
    node->health_.emplace(node->services_, node->writer_monitor_, node->projections_ ? &*node->projections_ : nullptr);
    if (given.runs_commands()) TRY(fill_new_installation(node->services_));
    const std::size_t threads = given.io_threads.value_or(std::clamp(std::thread::hardware_concurrency(), 1U, 8U));
    const http::TlsFiles tls{.certificate = given.tls_certificate, .key = given.tls_key};
    node->server_ = TRY(http::Server::listen(given.listen, given.port, node->api_, {.threads = threads}, tls));
    return node;
}

Node::Node(Settings settings, std::unique_ptr<pg::Pool> db, std::unique_ptr<EventLog> log, const Clock& clock,
           std::size_t max_event_bytes)
    : settings_(std::move(settings)),
      db_(std::move(db)),
      replica_(pool_for_requests(settings_.replica_url, settings_.database_connections)),
      log_(std::move(log)),
      secrets_(vault::Secrets::load(*db_)),
      keys_(*db_),
      freshness_(log_->partitions()),
      spots_(static_cast<std::size_t>(settings_.cache_megabytes) << 20U),
      cache_invalidator_(pool_for_requests(replica_ ? settings_.replica_url : settings_.database_url, 1),
                         log_->partitions(), spots_, freshness_),
      snapshots_(settings_.database_url, log_identity(settings_, secrets_, *log_)),
      archive_(settings_.database_url),
      writer_monitor_(freshness_, log_->partitions()),
      peers_(settings_.database_url, secrets_, freshness_, log_->partitions()),
      bus_({.log = *log_,
            .observer = writer_monitor_,
            .clock = clock,
            .random = crypto::random_number,
            .snapshots = &snapshots_,
            .archive = &archive_,
            .max_event_bytes = max_event_bytes},
           peers_),
      limits_(settings_),
      services_{{.settings = settings_,
                 .db = *db_,
                 .log = *log_,
                 .commands = bus_,
                 .freshness = freshness_,
                 .secrets = secrets_,
                 .keys = keys_,
                 .clock = clock},
                replica_ ? *replica_ : *db_,
                spots_,
                limits_,
                imports_,
                rebuilder_,
                tail_slots_,
                troubles_,
                tokens_},
      rebuilder_(
          *log_, settings_.database_url, [this] { return ready(); }, settings_.runs_projections()),
      imports_(services_),
      api_(services_) {}

}  // namespace posada::node
