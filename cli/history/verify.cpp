#include <ranges>

#include "cli/history/commands.hpp"
#include "cli/history/log_tool.hpp"
#include "cli/progress_bar.hpp"
#include "infra/postgres/migrate.hpp"
#include "infra/postgres/planning.hpp"
#include "projections/read_models.hpp"
#include "projections/runner/log_walk.hpp"
#include "queries/erasure.hpp"
#include "workflows/history/audit.hpp"
#include "workflows/history/comparison.hpp"

namespace posada::cli {
namespace {

struct Verification {
    std::int64_t events = 0;
    std::vector<std::string> faults;
    /// Findings that are worth knowing but are not faults.
    std::vector<std::string> notes;
    /// The reservations whose guest cannot be read although nobody erased them.
    std::int64_t lost_guests = 0;
};
BOOST_DESCRIBE_STRUCT(Verification, (), (events, faults, notes, lost_guests))

/// Replays the log into temporary tables, which are dropped when its connection closes.
class Verifier {
public:
    explicit Verifier(const AttachedLog& attached)
        : db_(attached.database_url(), fmt::format("SET search_path = pg_temp; SET temp_buffers = '256MB'; {}",
                                                   pg::set_planning(pg::Planning::by_index))) {
        const int partitions = attached.log->partitions();
        for (Partition partition = 0; partition < partitions; ++partition) {
            walks_.emplace_back(*attached.log, partition);
            audits_.emplace_back(partition, partitions);
        }
    }

    Result<Verification> run() {
        if (pg::table_exists(db_, projections::live_schema, "checkpoints")) {
            TRY(compare());
        } else {
            found_.faults.emplace_back("checkpoints: the table is missing");
        }
        for (std::size_t partition = 0; partition < walks_.size(); ++partition) {
            // The read models may lag, so audit the rest of the log too.
            TRY(walks_[partition].go_to(projections::LogWalk::the_end,
                                        [&](projections::Batch batch) { audit(batch); }));
            std::ranges::move(audits_[partition].faults(), std::back_inserter(found_.faults));
            std::ranges::move(audits_[partition].oversold_from_outside(), std::back_inserter(found_.notes));
        }
        return found_;
    }

private:
    Result<> compare() {
        projections::create_read_models(db_);
        // Replay most of the log first, to keep the snapshot short, because it holds up vacuum and rebuilds.
        TRY(replay_to(projections::live_checkpoints(db_)));
        const pg::Transaction one_state(db_, pg::Transaction::snapshot);
        const auto checkpoints = projections::live_checkpoints(db_);
        TRY(replay_to(checkpoints));
        for (Partition partition = 0; const auto& walk : walks_) {
            const auto claimed = checkpoints.at(partition);
            if (walk.position() > claimed)
                return refuse(Code::unavailable, "the read models are being made anew; try later");
            if (walk.position() < claimed) {
                found_.faults.push_back(fmt::format("checkpoints: partition {} is at {}, but the log ends at {}",
                                                    partition, claimed, walk.position()));
            }
            ++partition;
        }
        db_.script(pg::set_planning(pg::Planning::free));
        std::ranges::move(workflows::compare_with_live(db_), std::back_inserter(found_.faults));
        count_lost_guests();
        return {};
    }

    void count_lost_guests() {
        const auto lost = queries::reservations_with_lost_guests(db_);
        found_.lost_guests = std::ssize(lost);
        if (lost.empty()) return;
        const auto named = lost | std::views::take(workflows::Audit::max_faults_named) |
                           std::views::transform([](ReservationId id) { return id.text(); });
        found_.faults.push_back(fmt::format("the vault has lost the guests' keys of {} reservations, such as {}",
                                            lost.size(), fmt::join(named, ", ")));
    }

    Result<> replay_to(const LogPoint& goal) {
        expected_ = 0;
        for (Partition partition = 0; partition < goal.partition_count(); ++partition)
            expected_ += goal.at(partition).value;
        for (Partition partition = 0; auto& walk : walks_) {
            TRY(walk.go_to(goal.at(partition++), [&](projections::Batch batch) {
                audit(batch);
                projections::project_read_models(db_, batch);
            }));
        }
        return {};
    }

    void audit(projections::Batch batch) {
        for (const auto& logged : batch) audits_.at(logged.partition).take(logged.position, logged.event);
        found_.events += std::ssize(batch);
        bar_.update(found_.events, std::max(found_.events, expected_));
    }

    pg::Connection db_;
    std::vector<projections::LogWalk> walks_;
    std::vector<workflows::Audit> audits_;
    Verification found_;
    std::int64_t expected_ = 0;
    ProgressBar bar_{"Verifying"};
};

Result<int> run_verify(const Arguments& arguments) {
    const auto attached = TRY(AttachedLog::open(arguments));
    const auto found = TRY(Verifier(attached).run());
    if (arguments.contains("json")) {
        fmt::print("{}\n", json::write(found));
    } else {
        for (const auto& note : found.notes) fmt::print("note: {}\n", note);
        for (const auto& fault : found.faults) fmt::print("fault: {}\n", fault);
        fmt::print("Verified {} events: {}.\n", found.events,
                   found.faults.empty() ? "they are in order, no command overbooked, and the read models agree"
                                        : "something is wrong");
    }
    return found.faults.empty() ? exit_status::ok : exit_status::refused;
}

}  // namespace

void add_verify_command(Subcommands& all) {
    all.push_back(
        {.name = "verify",
         .help = "Replay the log, check its order and that nothing was overbooked, and compare the read models",
         .options = log_tool_options({}),
         .run = run_verify});
}

}  // namespace posada::cli
