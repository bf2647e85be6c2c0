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
    /// How many the target now holds, and how many of them this run wrote.
    std::int64_t events = 0;
    std::int64_t copied = 0;
    /// Whether this run made the target the database's log.
    bool moved = false;
};
BOOST_DESCRIBE_STRUCT(CopyReport, (), (from, to, partitions, events, copied, moved))

struct MovePlan {
    /// Empty: the log that the vault names.
    std::filesystem::path from_file;
    /// Without brokers: the embedded log.
    KafkaTarget to;
    /// Empty: as many as the source has.
    std::optional<int> partitions;
    bool accept_loss = false;
    bool without_vault = false;
};

/// Brings the file up to date with the log, which may be in use.
Result<CopyReport> back_up_log(const Settings& settings, const std::filesystem::path& path);
/// Fills the target, closes the old log, and makes the target the database's log. It is refused while a server runs.
Result<CopyReport> move_log(const Settings& settings, const MovePlan& plan);

/// Where the log that the vault names is, given the brokers in the settings.
Result<KafkaTarget> place_of(const KnownLog& known, const Settings& settings);
/// That log, once it has been recognised, even if a move has closed it.
Result<std::unique_ptr<LogStore>> open_known_log(pg::Connection& db, const Settings& settings, const KnownLog& known,
                                                 const KafkaTarget& place, bool accept_loss = false);
/// What a backup is labelled with; empty if the vault has no secret yet. It gives the secret away to nobody.
std::string installation_label(pg::Connection& db);

/// Puts right all that the database holds of the old log's positions. Call it in the transaction that switches logs.
/// `same_positions` says that the vault's checkpoints refer to the source.
Result<> translate_positions(pg::Connection& db, LogStore& source, LogStore& target, bool same_positions);

}  // namespace posada::cli
