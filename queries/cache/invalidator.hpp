#pragma once

#include "infra/background_task.hpp"
#include "infra/freshness.hpp"
#include "infra/postgres/pool.hpp"
#include "queries/cache/spot_cache.hpp"

namespace posada::queries {

/// Polls the read models in the database that queries use, whichever node projects them. It invalidates what each new
/// event has changed in the cache, and only then tells Freshness that the event is visible to reads.
class CacheInvalidator {
public:
    /// The pool's search path must be the read models' schema.
    CacheInvalidator(std::unique_ptr<pg::Pool> db, int partitions, SpotCache& cache, Freshness& freshness);

private:
    BackgroundTask::Pause step();
    void look(pg::Connection& db);
    void report_changes(pg::Connection& db, Partition partition, Position from, Position to);

    std::unique_ptr<pg::Pool> db_;
    int partitions_;
    SpotCache& cache_;
    Freshness& freshness_;
    /// The `checkpoints` table's oid. A rebuild changes it.
    std::int64_t generation_ = 0;
    LogPoint seen_;
    BackgroundTask thread_;
};

}  // namespace posada::queries
