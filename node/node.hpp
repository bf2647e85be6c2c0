#pragma once

#include <memory>
#include <optional>

#include "http/api.hpp"
#include "http/views/tail_slots.hpp"
#include "infra/snapshots.hpp"
#include "infra/stored_stays.hpp"
#include "node/cluster/membership.hpp"
#include "node/health_monitor.hpp"
#include "node/projection_tasks.hpp"
#include "node/writer_monitor.hpp"
#include "projections/runner/rebuilder.hpp"
#include "queries/cache/invalidator.hpp"
#include "workflows/imports/jobs.hpp"

namespace posada::node {

/// A whole running Posada, where the parts are wired together. Members are destroyed in reverse order, so the server
/// stops accepting requests first, accepted work finishes next, then the partitions are handed over, and the database
/// is closed last.
class Node final {
public:
    static Result<std::unique_ptr<Node>> start(Settings settings, const Clock& clock = system_now);

    [[nodiscard]] int port() const { return server_->port(); }
    [[nodiscard]] http::Services& services() { return services_; }
    [[nodiscard]] bool ready() const { return services_.check_ready().has_value(); }

private:
    Node(Settings settings, std::unique_ptr<pg::Pool> db, std::unique_ptr<EventLog> log, const Clock& clock,
         std::size_t max_event_bytes);

    Settings settings_;
    std::unique_ptr<pg::Pool> db_;
    /// It is null if queries read from the primary.
    std::unique_ptr<pg::Pool> replica_;
    std::unique_ptr<EventLog> log_;
    vault::Secrets secrets_;
    vault::KeyStock keys_;

    Freshness freshness_;
    queries::SpotCache spots_;
    queries::CacheInvalidator cache_invalidator_;

    StoredSnapshots snapshots_;
    StoredStays archive_;
    WriterMonitor writer_monitor_;
    cluster::Peers peers_;
    commands::CommandBus bus_;
    std::unique_ptr<cluster::Membership> membership_;

    http::Limits limits_;
    http::TailSlots tail_slots_;
    Troubles troubles_;
    vault::RecentTokens tokens_;
    http::Services services_;
    projections::Rebuilder rebuilder_;
    std::optional<ProjectionTasks> projections_;
    std::optional<HealthMonitor> health_;
    workflows::ImportJobs imports_;
    http::Api api_;
    std::unique_ptr<http::Server> server_;
};

}  // namespace posada::node
