#include "cli/log/copy.hpp"
#include "cli/log/transfer.hpp"
#include "infra/log/embedded_log.hpp"
#include "infra/log/kafka_topic.hpp"
#include "infra/log/log_file.hpp"
#include "infra/log/log_identity.hpp"
#include "infra/log/log_stores.hpp"
#include "infra/postgres/migrate.hpp"
#include "infra/vault/installation.hpp"

namespace posada::cli {
namespace {

/// Moves or restores the log. Every step is safe to repeat. Only the last, which is one transaction, changes which log
/// the database uses.
class LogMove {
public:
    LogMove(const Settings& settings, const MovePlan& plan)
        : settings_(settings), plan_(plan), db_(settings.database_url, "SET synchronous_commit = on") {}

    Result<CopyReport> run() {
        TRY(keep_servers_out());
        old_ = KnownLog::load(db_);
        if (restoring()) TRY(open_backup());
        if (auto done = already_done()) return *std::move(done);
        TRY(restoring() ? check_backup_is_newest() : open_old_log());
        TRY(pg::migrate(db_, "vault", vault::migrations()));
        TRY(open_target());

        auto tally = TRY(fill_target());
        if (!restoring()) TRY(close_old_log());
        // This pass verifies the copy. If a writer appended before the log closed, a second pass verifies that too.
        for (int passes = 0; passes == 0 || tally.lacking > 0; ++passes) {
            if (passes == 2) return refuse(Code::unavailable, new_.name + " does not read back as it was written");
            tally = TRY(fill_target());
        }
        TRY(switch_logs());
        return CopyReport{.from = source_name(),
                          .to = new_.name,
                          .partitions = new_.partitions,
                          .events = tally.total(),
                          .copied = copied_,
                          .moved = true};
    }

private:
    [[nodiscard]] bool restoring() const { return !plan_.from_file.empty(); }
    [[nodiscard]] std::string source_name() const { return restoring() ? plan_.from_file.string() : old_.name; }

    Result<> keep_servers_out() {
        try {
            // Wait briefly, because the session of a process that has just ended takes a moment to close.
            db_.script(fmt::format("SET lock_timeout = '1s'; SELECT pg_advisory_lock({}); RESET lock_timeout",
                                   log_in_use_lock));
            return {};
        } catch (const pg::Error&) {
            if (!db_.usable()) throw;
            return refuse(Code::precondition_failed, "a server or another copy is using the log; stop it first");
        }
    }

    Result<> open_backup() {
        auto file = TRY(LogFile::open(plan_.from_file));
        const auto label = installation_label(db_);
        if (label != file->installation() && !plan_.without_vault) {
            return refuse(Code::precondition_failed,
                          fmt::format("this database lacks the vault that belongs to {}; restore that first, or give "
                                      "--without-vault to do without the codes, contacts and logins",
                                      source_name()));
        }
        for (Partition partition = 0; partition < file->partitions(); ++partition) {
            backup_events_ += file->end(partition).value;
        }
        source_ = std::move(file);
        return {};
    }

    /// Returns a report if an earlier run has already done the move, even if it was killed just after its last step.
    std::optional<CopyReport> already_done() {
        if (plan_.accept_loss || !old_.expect(plan_.to)) return std::nullopt;
        const int wanted = plan_.partitions.value_or(restoring() ? source_->partitions() : old_.partitions);
        const auto log = open_known_log(db_, settings_, old_, plan_.to);
        if (!log || (*log)->partitions() != wanted) return std::nullopt;
        CopyReport report{.from = source_name(), .to = old_.name, .partitions = wanted};
        const auto counted = for_each_command(**log, wanted, [&](const CommandEvents& command) {
            report.events += std::ssize(command.entries);
            return Result<>{};
        });
        if (!counted || (restoring() && report.events != backup_events_)) return std::nullopt;
        return report;
    }

    /// Fails if the database has seen more events than the backup holds. The vault's own checkpoints do not count,
    /// because the vault's backup is expected to be newer than the log's.
    Result<> check_backup_is_newest() {
        std::int64_t events = 0;
        for (const auto& each : furthest_checkpoints(db_, max_partitions, CheckpointSource::read_models)) {
            events += each.position.value;
        }
        if (has_events_table(db_)) {
            events = std::max(events, db_.run("SELECT count(*) FROM log.events").one<std::int64_t>());
        }
        if (events <= backup_events_ || plan_.accept_loss) return {};
        return refuse(Code::precondition_failed,
                      fmt::format("this database has seen {} events, and {} holds only {}; give --accept-loss to go "
                                  "on without the rest",
                                  events, source_name(), backup_events_));
    }

    Result<> open_old_log() {
        old_place_ = TRY(place_of(old_, settings_));
        source_ = TRY(open_known_log(db_, settings_, old_, old_place_, plan_.accept_loss));
        return {};
    }

    Result<> open_target() {
        // The mark is stored, so that a later run recognises the topic as this move's target.
        pg::Pool vault(settings_.database_url, "", 1);
        const auto mark = vault::store_if_absent(vault, "next log mark", std::to_string(random_claim_token()));
        new_.partitions = plan_.partitions.value_or(source_->partitions());
        new_.mark = parse_integer<std::int64_t>(mark).value_or(0);
        target_ = TRY(plan_.to.brokers.empty() ? draft_embedded_log(db_, new_.partitions) : open_target_topic());
        new_.name = name_of_log(plan_.to);
        return {};
    }

    Result<std::unique_ptr<LogStore>> open_target_topic() {
        auto log = TRY(open_kafka_log(plan_.to, new_.partitions));
        if (log->partitions() != new_.partitions) {
            return refuse(Code::precondition_failed,
                          fmt::format("the topic {} has {} partitions, not {}; name a new one with --to-kafka-topic",
                                      plan_.to.topic, log->partitions(), new_.partitions));
        }
        const std::vector<Bookmark> nowhere(new_.partitions);
        new_.first_claims = tokens_of(TRY(recognise_topic(plan_.to, new_, nowhere, IfBlank::mark)));
        return store_writing(std::move(log));
    }

    Result<Tally> fill_target() {
        const auto name = new_.topic() ? new_.name : "the schema log_draft";
        const auto tally = TRY(reconcile(*source_, *target_, name, IfLacking::append));
        copied_ += tally.lacking;
        return tally;
    }

    /// Makes the old log reject writes. The lock alone does not stop a server that has lost its database connection.
    Result<> close_old_log() {
        old_.moving_to = new_.name;
        old_.store(db_);
        if (!old_.topic()) {
            db_.script(R"(ALTER TABLE log.partitions DROP CONSTRAINT IF EXISTS the_log_has_moved,
                                                     ADD CONSTRAINT the_log_has_moved CHECK (false) NOT VALID)");
            return {};
        }
        const Record closing{.claim = {.epoch = closing_epoch}};
        for (Partition partition = 0; partition < source_->partitions(); ++partition) {
            TRY(kafka_channel(old_place_, partition)->append({&closing, 1}));
        }
        return {};
    }

    Result<> switch_logs() {
        pg::Transaction transaction(db_);
        TRY(translate_positions(db_, *source_, *target_, !restoring() || old_.partitions == source_->partitions()));
        if (!db_.run("SELECT FROM pg_namespace WHERE nspname = 'log'").empty()) {
            const auto now = db_.run("SELECT to_char(clock_timestamp(), 'YYYYMMDD_HH24MISS_MS')").one<std::string>();
            db_.script("ALTER SCHEMA log RENAME TO log_until_" + now);
        }
        db_.script(new_.topic() ? "DROP SCHEMA IF EXISTS log_draft CASCADE" : "ALTER SCHEMA log_draft RENAME TO log");
        new_.store(db_);
        db_.run("DELETE FROM vault.installation WHERE name = 'next log mark'");
        // A restored vault lists the original's nodes, and the copy must not forward its bookings to them.
        db_.run("DELETE FROM vault.nodes");
        transaction.commit();
        return {};
    }

    const Settings& settings_;
    const MovePlan& plan_;
    pg::Connection db_;
    KnownLog old_;
    KnownLog new_;
    KafkaTarget old_place_;
    std::unique_ptr<LogStore> source_;
    std::unique_ptr<LogStore> target_;
    std::int64_t backup_events_ = 0;
    std::int64_t copied_ = 0;
};

}  // namespace

Result<CopyReport> move_log(const Settings& settings, const MovePlan& plan) {
    return LogMove(settings, plan).run();
}

}  // namespace posada::cli
