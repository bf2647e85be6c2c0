#include "cli/node.hpp"

#include "cli/first_start.hpp"
#include "infra/crypto.hpp"
#include "infra/log/open_log.hpp"
#include "infra/vault/installation.hpp"

namespace posada::cli {

Result<std::unique_ptr<Node>> Node::start(Settings settings, const Clock& clock) {
    auto db = std::make_unique<pg::Pool>(
        settings.database_url,
        fmt::format("SET search_path = {}; SET statement_timeout = '30s'", projections::live_schema),
        settings.database_connections);
    TRY(vault::migrate(*db));
    TRY(ensure_admin(*db, settings));
    auto log = TRY(open_log(settings, *db));

    std::unique_ptr<Node> node(new Node(std::move(settings), std::move(db), std::move(log), clock));
    TRY(fill_new_installation(node->services_));
    node->server_ = TRY(http::Server::listen(node->settings_.listen, node->settings_.port, node->api_));
    return node;
}

Node::Node(Settings settings, std::unique_ptr<pg::Pool> db, std::unique_ptr<EventLog> log, const Clock& clock)
    : settings_(std::move(settings)),
      db_(std::move(db)),
      log_(std::move(log)),
      secrets_(vault::Secrets::load(*db_)),
      keys_(*db_),
      freshness_(log_->partitions()),
      last_failures_(log_->partitions()),
      read_models_(std::string(projections::live_schema), log_->partitions(),
                   [this](Partition partition, Position next) { freshness_.applied(partition, next); }),
      // A transaction for each event costs more than the booking did, so batches gather while no read is waiting.
      read_model_runner_(read_models_, *log_, settings_.database_url,
                         [this] { freshness_.await_demand(std::chrono::milliseconds(20)); }),
      writers_({.log = *log_, .observer = *this, .clock = clock, .random = crypto::random_number}),
      rebuilder_(*log_, settings_.database_url, [this] { return ready(); }),
      rate_limits_(settings_),
      services_{.settings = settings_,
                .db = *db_,
                .log = *log_,
                .commands = writers_,
                .freshness = freshness_,
                .secrets = secrets_,
                .keys = keys_,
                .rate_limits = rate_limits_,
                .imports = imports_,
                .rebuilder = rebuilder_,
                .tail_seats = tail_seats_,
                .clock = clock},
      retention_(services_),
      imports_(services_),
      outreach_(services_),
      api_(services_) {}

void Node::took(Partition partition, Position end) {
    if (!std::exchange(last_failures_.at(partition), {}).empty())
        logging::info("partition {} takes writes again", partition);
    freshness_.inherited(partition, end);
}

void Node::committed(const commands::Commit& commit) {
    freshness_.written(commit.partition, commit.end, commit.touched);
}

void Node::failed(Partition partition, const Problem& problem) {
    if (std::exchange(last_failures_.at(partition), problem.detail) != problem.detail) {
        logging::error("partition {} takes no writes: {}", partition, problem.detail);
    }
    freshness_.unreachable(partition);
}

}  // namespace posada::cli
