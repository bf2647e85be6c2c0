#pragma once

#include "events/event_log.hpp"
#include "infra/log/kafka_log.hpp"
#include "infra/postgres/connection.hpp"

// What the database knows of its log, by which any other log is told from it.
namespace posada {

constexpr std::string_view how_to_mend_a_log =
    "point Posada at the right log, or restore a backup with `posada log copy --from file:PATH`";

/// "the embedded log" if it names no brokers, or else "the Kafka topic NAME".
std::string name_of_log(const KafkaTarget& kafka);

/// Kept in vault.installation. A vault may have only the name, and learns the rest at the next start.
struct KnownLog {
    /// Empty before the first start.
    std::string name;
    int partitions = 0;
    /// A random number that is drawn anew whenever the log moves.
    std::int64_t mark = 0;
    /// On Kafka, the token of the claim that each partition starts with.
    std::vector<std::int64_t> first_claims;
    /// Set while a move has closed this log and has not yet put the next in its place.
    std::string moving_to;

    static KnownLog load(pg::Connection& db);
    void store(pg::Connection& db) const;

    /// Empty for the embedded log.
    [[nodiscard]] std::optional<std::string> topic() const;
    /// Fails, saying why, unless this is the log that `kafka` names and it is open for business.
    [[nodiscard]] Result<> expect(const KafkaTarget& kafka) const;
};

/// Whose checkpoints count as proof of how far the log once reached.
enum class CheckpointSource : std::uint8_t { vault, read_models, all };
/// For each partition, the furthest of those checkpoints. Call it outside a transaction.
std::vector<Bookmark> furthest_checkpoints(pg::Connection& db, int partitions, CheckpointSource source);

/// Every server holds this advisory lock shared, and a move holds it alone.
constexpr std::string_view log_in_use_lock = "hashtext('posada log in use')";

/// "<log> <what>; <how to mend it>"
std::unexpected<Problem> unsound_log(std::string_view log, std::string_view what);

}  // namespace posada
