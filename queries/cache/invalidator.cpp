#include "queries/cache/invalidator.hpp"

#include "infra/checkpoints.hpp"

namespace posada::queries {
namespace {

/// With more new events than this, clearing the cache is cheaper than going through them.
constexpr std::int64_t max_changes_to_report = 50'000;

struct ChangeRow {
    SpotId spot;
    LodgingId lodging;
    bool relists = false;
    std::optional<Date> first_night;
    std::optional<Date> last_night;
};
BOOST_DESCRIBE_STRUCT(ChangeRow, (), (spot, lodging, relists, first_night, last_night))

}  // namespace

CacheInvalidator::CacheInvalidator(std::unique_ptr<pg::Pool> db, int partitions, SpotCache& cache, Freshness& freshness)
    : db_(std::move(db)),
      partitions_(partitions),
      cache_(cache),
      freshness_(freshness),
      thread_("watching the read models", [this] { return step(); }) {}

BackgroundTask::Pause CacheInvalidator::step() {
    try {
        look(*db_->lease());
    } catch (const pg::Error& error) {
        generation_ = 0;
        for (Partition partition = 0; partition < partitions_; ++partition) freshness_.applied(partition, {});
        freshness_.set_database_down(!error.is_missing_table());
        if (!error.is_missing_table()) throw;
    }
    freshness_.await_progress(std::chrono::milliseconds(50));
    return {};
}

void CacheInvalidator::look(pg::Connection& db) {
    const auto checkpoints = read_checkpoints(db);
    const auto point = furthest_point(checkpoints);
    const auto generation = checkpoints.empty() ? 0 : checkpoints.front().table_id;
    if (generation != generation_ || !point.covers(seen_)) cache_.clear();

    for (Partition partition = 0; partition < partitions_; ++partition) {
        // An empty cache needs no invalidation: any spot added to it later is read from a state no older than `point`.
        if (!cache_.empty()) report_changes(db, partition, seen_.at(partition), point.at(partition));
        freshness_.applied(partition, point.at(partition));
    }
    generation_ = generation;
    seen_ = point;
    freshness_.set_database_down(false);
}

void CacheInvalidator::report_changes(pg::Connection& db, Partition partition, Position from, Position to) {
    if (to <= from) return;
    if (to - from > max_changes_to_report) {
        cache_.clear();
        return;
    }
    const auto rows = db.run(R"(
        SELECT unnest(l.spot_ids), e.lodging_id, e.relists, e.first_night, e.last_night
        FROM events e JOIN lodgings l ON l.id = e.lodging_id
        WHERE e.partition = $1 AND e.position >= $2 AND e.position < $3 AND (e.relists OR e.first_night IS NOT NULL))",
                             partition, from, to);
    for (const auto& row : rows.all<ChangeRow>()) {
        Invalidation change{.spot = row.spot, .lodging = row.lodging};
        if (!row.relists && row.first_night && row.last_night)
            change.nights = {.check_in = *row.first_night, .check_out = *row.last_night + Days(1)};
        cache_.invalidate(change);
        if (row.relists) cache_.areas().invalidate(row.lodging);
    }
}

}  // namespace posada::queries
