#include "infra/log/open_log.hpp"

#include "infra/log/embedded_log.hpp"
#include "infra/log/guarded_topic.hpp"
#include "infra/log/kafka_topic.hpp"
#include "infra/vault/installation.hpp"

namespace posada {
namespace {

struct Opening {
    const Settings& settings;
    pg::Connection& db;
    KnownLog known;
    std::shared_ptr<LogMonitor> monitor;
    /// False for a tool. A tool writes nothing and ignores the read models' checkpoints, which `posada verify` checks.
    bool for_server = false;

    Result<std::unique_ptr<EventLog>> open() {
        auto log = TRY(settings.kafka.brokers.empty() ? embedded() : topic());
        known.name = name_of_log(settings.kafka);
        known.partitions = log->partitions();
        if (for_server) known.store(db);
        monitor->begin(known, reached(known.partitions));
        return monitored(std::move(log), monitor);
    }

    Result<std::unique_ptr<EventLog>> topic() {
        const auto create_with = known.name.empty() ? std::optional(settings.partitions.value_or(1)) : std::nullopt;
        const int partitions = TRY(kafka::prepare_topic(settings.kafka, create_with));
        auto claims = TRY(
            recognise_topic(settings.kafka, known, reached(partitions), for_server ? IfBlank::mark : IfBlank::leave));
        known.first_claims = tokens_of(claims);
        return guarded_topic(settings.kafka, std::move(claims), monitor);
    }

    Result<std::unique_ptr<EventLog>> embedded() {
        TRY(known.name.empty() ? expect_no_embedded_events(db) : recognise_embedded_log(db, reached(known.partitions)));
        return open_embedded_log(settings.database_url, settings.partitions.value_or(1));
    }

    [[nodiscard]] std::vector<Bookmark> reached(int partitions) const {
        return furthest_checkpoints(db, partitions, for_server ? CheckpointSource::all : CheckpointSource::vault);
    }
};

}  // namespace

Result<std::unique_ptr<EventLog>> open_log(const Settings& settings, pg::Pool& vault) {
    auto monitor = TRY(LogMonitor::for_server(settings.database_url));
    // Store the mark before writing it to the topic, so that an interrupted first start can recognise its own topic.
    vault::store_if_absent(vault, "log mark", std::to_string(random_claim_token()));
    // Several nodes may start at once. The lock is released when this connection closes.
    pg::Connection db(settings.database_url);
    if (KnownLog::load(db).first_claims.empty()) db.run("SELECT pg_advisory_lock(hashtext('posada opens its log'))");

    Opening opening{
        .settings = settings, .db = db, .known = KnownLog::load(db), .monitor = std::move(monitor), .for_server = true};
    if (!opening.known.name.empty()) TRY(opening.known.expect(settings.kafka));
    auto log = TRY(opening.open());
    if (settings.partitions.value_or(log->partitions()) != log->partitions()) {
        return invalid("--partitions (POSADA_PARTITIONS)",
                       fmt::format("must be {}, the number that {} was made with; `posada log copy` can change it",
                                   log->partitions(), opening.known.name));
    }
    return log;
}

Result<std::size_t> largest_event_taken(const Settings& settings) {
    if (settings.kafka.brokers.empty()) return std::numeric_limits<std::size_t>::max();
    const auto limit = TRY(kafka::describe_topic(settings.kafka)).message_limit;
    if (limit >= kafka::least_message_limit) return limit - kafka::record_overhead;
    return refuse(Code::unavailable, fmt::format("the topic {} has max.message.bytes {}, and needs at least {}",
                                                 settings.kafka.topic, limit, kafka::least_message_limit));
}

Result<std::unique_ptr<EventLog>> attach_log(const Settings& settings, pg::Pool& vault) {
    const auto db = vault.lease();
    Opening opening{.settings = settings, .db = *db, .known = KnownLog::load(*db), .monitor = LogMonitor::for_tool()};
    TRY(opening.known.expect(settings.kafka));
    return opening.open();
}

}  // namespace posada
