#pragma once

#include "events/event_log.hpp"
#include "infra/log/kafka_log.hpp"
#include "infra/postgres/connection.hpp"

// What the database records about its log, so that a different log can be detected.
namespace posada {

constexpr std::string_view how_to_mend_a_log =
    "point Posada at the right log, or restore a backup with `posada log copy --from file:PATH`";

/// Returns "the Kafka topic NAME", or "the embedded log" if `kafka` names no brokers.
std::string name_of_log(const KafkaTarget& kafka);

/// The log's identity, stored in vault.installation. If a vault has only the name, the next start fills in the rest.
struct KnownLog {
    /// Empty before the first start.
    std::string name;
    int partitions = 0;
    /// A random number that is regenerated whenever the log is moved.
    std::int64_t mark = 0;
    /// On Kafka, the token of the claim that each partition starts with.
    std::vector<std::int64_t> first_claims;
    /// The target of an unfinished move. It is set from when this log is closed until the new log replaces it.
    std::string moving_to;

    static KnownLog load(pg::Connection& db);
    void store(pg::Connection& db) const;

    /// The Kafka topic's name, or empty for the embedded log.
    [[nodiscard]] std::optional<std::string> topic() const;
    /// Fails with an explanation unless this is the log that `kafka` names and no move is in progress.
    [[nodiscard]] Result<> expect(const KafkaTarget& kafka) const;
};

/// Which checkpoints count as proof of how far the log once reached.
enum class CheckpointSource : std::uint8_t { vault, read_models, all };
/// For each partition, the furthest checkpoint in `source`. Call it outside a transaction.
std::vector<Bookmark> furthest_checkpoints(pg::Connection& db, int partitions, CheckpointSource source);

/// Every server holds this advisory lock in shared mode. A move of the log holds it exclusively.
constexpr std::string_view log_in_use_lock = "hashtext('posada log in use')";

/// An `unavailable` problem with the message "<log> <what>; <how to mend it>".
std::unexpected<Problem> unsound_log(std::string_view log, std::string_view what);

}  // namespace posada
