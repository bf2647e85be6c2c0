#pragma once

#include "infra/log/known_log.hpp"
#include "infra/log/log_store.hpp"
#include "infra/settings.hpp"

// The parts of `posada log copy`.
namespace posada::cli {

struct CopyReport {
    std::string from;
    std::string to;
    int partitions = 0;
    /// The number of events that the target holds, and how many of them this run wrote.
    std::int64_t events = 0;
    std::int64_t copied = 0;
    /// Whether this run made the target the database's log.
    bool moved = false;
};
BOOST_DESCRIBE_STRUCT(CopyReport, (), (from, to, partitions, events, copied, moved))

struct MovePlan {
    /// The backup to restore. If it is empty, the source is the log that the vault names.
    std::filesystem::path from_file;
    /// If it has no brokers, the target is the embedded log.
    KafkaTarget to;
    /// If it is empty, the target has as many partitions as the source.
    std::optional<int> partitions;
    bool accept_loss = false;
    bool without_vault = false;
};

/// Brings the backup file up to date with the log, which may be in use.
Result<CopyReport> back_up_log(const Settings& settings, const std::filesystem::path& path);
/// Fills the target, closes the old log, and makes the target the database's log. It fails while a server is running.
Result<CopyReport> move_log(const Settings& settings, const MovePlan& plan);

/// The location of the log that the vault names, using the brokers in the settings.
Result<KafkaTarget> place_of(const KnownLog& known, const Settings& settings);
/// Opens the log that the vault names, after checking its identity. This works even if a move has closed it.
Result<std::unique_ptr<LogStore>> open_known_log(pg::Connection& db, const Settings& settings, const KnownLog& known,
                                                 const KafkaTarget& place, bool accept_loss = false);
/// The label that ties a backup to this installation. It is derived from the vault's secret without revealing it, and
/// is empty if there is no secret yet.
std::string installation_label(pg::Connection& db);

/// Updates everything in the database that refers to positions in the old log. Call it in the transaction that switches
/// logs. `same_positions` says that the vault's checkpoints refer to the source.
Result<> translate_positions(pg::Connection& db, LogStore& source, LogStore& target, bool same_positions);

}  // namespace posada::cli
