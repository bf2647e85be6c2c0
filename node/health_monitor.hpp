#pragma once

#include "http/services.hpp"
#include "node/projection_tasks.hpp"
#include "node/writer_monitor.hpp"

namespace posada::node {

/// Looks at the node several times a second, and keeps its Troubles up to date.
class HealthMonitor {
public:
    /// `projections` is null on a node that runs none.
    HealthMonitor(http::Services& services, WriterMonitor& writers, const ProjectionTasks* projections);

private:
    using Cause = std::optional<std::string>;
    using SteadyClock = std::chrono::steady_clock;

    /// The last time at which a partition's read models moved or had nothing to apply.
    struct Progress {
        Position position;
        SteadyClock::time_point at = SteadyClock::now();
    };

    BackgroundTask::Pause check_database();
    void check_time_zones(pg::Connection& db);
    BackgroundTask::Pause gather();
    Cause stalled_read_models();

    http::Services& services_;
    WriterMonitor& writers_;
    const ProjectionTasks* projections_;
    /// The probes have a connection of their own, so that a busy pool is not taken for an outage.
    pg::Pool db_;
    std::vector<Progress> progress_;
    Outage stall_{"the read models stand still", "the read models move again"};
    Outage zones_{"a lodging's days cannot be told", "every lodging's time zone is known again"};
    SteadyClock::time_point checked_fully_at_;
    std::mutex mutex_;
    /// The error on which a projection on any node has stopped.
    std::string stop_;

    BackgroundTask database_probe_;
    BackgroundTask gatherer_;
};

}  // namespace posada::node
