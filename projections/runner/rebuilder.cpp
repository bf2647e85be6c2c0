#include "projections/runner/rebuilder.hpp"

#include <future>
#include <utility>

#include "infra/logging.hpp"
#include "infra/postgres/migrate.hpp"
#include "projections/runner/schema_switch.hpp"

namespace posada::projections {
namespace {

/// The live projection is paused while the copy catches up, so the switch is tried only when the copy is at most this
/// many events behind.
constexpr std::int64_t max_gap_at_switch = 500;

std::int64_t events_between(const LogPoint& earlier, const LogPoint& later) {
    std::int64_t events = 0;
    for (Partition partition = 0; partition < later.partition_count(); ++partition) {
        events += later.at(partition) - earlier.at(partition);
    }
    return events;
}

}  // namespace

Rebuilder::Rebuilder(EventLog& log, std::string database_url, std::function<bool()> ready, bool works)
    : log_(log),
      database_url_(std::move(database_url)),
      ready_(std::move(ready)),
      works_(works),
      copy_(rebuild_schema(), log.partitions()),
      thread_("rebuilding the read models", [this] { return step(); }) {}

void Rebuilder::start(pg::Connection& db) {
    copy_.prepare(db);
    thread_.wake();
}

BackgroundTask::Pause Rebuilder::step() {
    using namespace std::chrono_literals;
    if (!db_ || !db_->usable()) connect();
    if (!works_) return 1s;
    drop_replaced_schema(*db_);
    if (!take_on_rebuild()) {
        if (ready_()) drop_earlier_versions(*db_);
        return 1s;
    }
    const auto live = live_checkpoints(*db_);
    if (!advance(live) || events_between(live, live_checkpoints(*db_)) > max_gap_at_switch) return {};
    if (!analysed_) {
        finish_tables();
        return {};
    }
    if (!try_switch(*db_, [this](const LogPoint& goal) { return advance(goal); })) return 500ms;
    leave_rebuild();
    logging::info("switched to the rebuilt read models");
    return 100ms;
}

void Rebuilder::finish_tables() {
    pg::Transaction transaction(*db_);
    db_->script(fmt::format("SET LOCAL search_path = {}; SET LOCAL maintenance_work_mem = '256MB'", copy_.schema()));
    index_read_models(*db_);
    // Without ANALYZE, the first reads would be planned without statistics.
    const auto tables =
        db_->run("SELECT format('%I.%I', schemaname, tablename) FROM pg_tables WHERE schemaname = $1", copy_.schema());
    for (const auto& table : tables.all<std::string>()) db_->script("ANALYZE " + table);
    transaction.commit();
    analysed_ = true;
}

void Rebuilder::connect() {
    // The locks were lost with the old connection.
    followers_.clear();
    db_.reset();
    auto db = std::make_unique<pg::Connection>(database_url_);
    announce_use(*db);
    db_ = std::move(db);
}

bool Rebuilder::take_on_rebuild() {
    const auto wanted = [&] { return pg::table_exists(*db_, copy_.schema(), "checkpoints"); };
    if (followers_.empty()) {
        if (!wanted() || !db_->run("SELECT pg_try_advisory_lock(hashtext('posada rebuilds'))").one<bool>())
            return false;
        analysed_ = false;
        for (Partition partition = 0; partition < log_.partitions(); ++partition) {
            followers_.emplace_back(copy_, log_, partition, database_url_);
        }
    }
    // Another node may have finished the rebuild just before this one took the lock.
    if (wanted()) return true;
    leave_rebuild();
    return false;
}

void Rebuilder::leave_rebuild() {
    followers_.clear();
    db_->run("SELECT pg_advisory_unlock(hashtext('posada rebuilds'))");
}

bool Rebuilder::advance(const LogPoint& goal) {
    std::vector<std::future<bool>> steps;
    steps.reserve(followers_.size());
    for (Partition partition = 0; auto& follower : followers_) {
        steps.push_back(std::async(std::launch::async, &Follower::advance, &follower, goal.at(partition++)));
    }
    bool there = true;
    for (auto& step : steps) there = step.get() && there;
    return there;
}

}  // namespace posada::projections
