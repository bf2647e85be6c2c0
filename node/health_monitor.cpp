#include "node/health_monitor.hpp"

#include "infra/postgres/access.hpp"
#include "queries/lodgings.hpp"

namespace posada::node {
namespace {

using namespace std::chrono_literals;

/// How long the read models may stay behind without moving. It is longer than another node needs to take them over.
constexpr auto max_stall = 10s;
constexpr auto pause_between_full_checks = 5s;

}  // namespace

HealthMonitor::HealthMonitor(http::Services& services, WriterMonitor& writers, const ProjectionTasks* projections)
    : services_(services),
      writers_(writers),
      projections_(projections),
      db_(services.settings.database_url,
          fmt::format("SET search_path = {}; SET statement_timeout = '5s'", projections::live_schema), 1),
      progress_(services.log.partitions()),
      database_probe_("the database", [this] { return check_database(); }),
      gatherer_("watching the node", [this] { return gather(); }) {}

BackgroundTask::Pause HealthMonitor::check_database() {
    const auto db = db_.lease();
    // This changes nothing, but fails as any write would if the database is read-only.
    db->run("DELETE FROM vault.nodes WHERE false");
    if (SteadyClock::now() - checked_fully_at_ < pause_between_full_checks) return 1s;

    if (const auto lacking = pg::missing_grant(*db, {"vault", "log", std::string(projections::live_schema)}))
        throw std::runtime_error(*lacking);
    checked_fully_at_ = SteadyClock::now();
    auto stop = db->run("SELECT error FROM vault.projection_stops WHERE schema = $1", projections::live_schema)
                    .first<std::string>();
    {
        const std::scoped_lock lock(mutex_);
        stop_ = stop.value_or("");
    }
    if (services_.freshness.is_caught_up()) check_time_zones(*db);
    return 1s;
}

void HealthMonitor::check_time_zones(pg::Connection& db) {
    try {
        for (const auto& zone : queries::time_zones_in_use(db)) {
            if (zone.is_known()) continue;
            zones_.failed(fmt::format("this node's tzdata lacks {}", zone.text()));
            return;
        }
        zones_.worked();
    } catch (const pg::Error& error) {
        // The read models may be being rebuilt or be locked, which is not the database's failure.
        if (!error.is_missing_table() && !error.is_overload()) throw;
    }
}

HealthMonitor::Cause HealthMonitor::stalled_read_models() {
    const auto end = services_.freshness.log_end();
    const auto readable = services_.freshness.readable();
    const auto now = SteadyClock::now();
    bool stalled = false;
    for (Partition partition = 0; auto& progress : progress_) {
        const auto position = readable.at(partition);
        if (position != progress.position || position >= end.at(partition)) progress = {.position = position};
        stalled = stalled || now - progress.at > max_stall;
        ++partition;
    }
    if (stalled) {
        const std::scoped_lock lock(mutex_);
        const auto here = projections_ != nullptr ? projections_->read_models_failure() : std::nullopt;
        stall_.failed(here.value_or(stop_.empty() ? "they are behind the log, and no node is filling them" : stop_));
    } else {
        stall_.worked();
    }
    return stall_.cause();
}

BackgroundTask::Pause HealthMonitor::gather() {
    Troubles::Causes causes;
    const auto note = [&](Part part, const Cause& cause) {
        if (cause) causes.emplace(part, *cause);
    };
    note(Part::database, database_probe_.failure());
    note(Part::keys, services_.keys.failure());
    for (Partition partition = 0; partition < services_.commands.partitions(); ++partition)
        note(Part::log, writers_.check(services_.commands.partition(partition), partition));
    note(Part::read_models, stalled_read_models());
    if (projections_ != nullptr) note(Part::deliveries, projections_->deliveries_failure());
    note(Part::time_zones, zones_.cause());
    services_.troubles.set(std::move(causes));
    return 250ms;
}

}  // namespace posada::node
