#include "http/routes.hpp"
#include "infra/metrics.hpp"
#include "projections/runner/status.hpp"

// Health checks and metrics, for monitoring.
namespace posada::http {
namespace {

struct Health {
    std::string status;
};
BOOST_DESCRIBE_STRUCT(Health, (), (status))

Result<Next<Health>> healthz(NonBlockingCall& /*call*/, const NoInput& /*none*/) {
    return Health{"alive"};
}

Result<Health> readyz(Call& call, const NoInput& /*none*/) {
    TRY(call.services.check_ready());
    call.services.reads.run("SELECT FROM checkpoints LIMIT 1");
    return Health{"ready"};
}

/// Adds the projections' gauges. Returns false if the database cannot be queried.
bool add_projection_gauges(Services& services, std::vector<metrics::Gauge>& gauges) {
    std::vector<projections::ProjectionStatus> all;
    try {
        all = projections::projection_statuses(*services.db.lease(), services.freshness.log_end(),
                                               services.log.partitions());
        const auto waiting = projections::events_waiting_for_mail(*services.db.lease(), services.freshness.log_end(),
                                                                  services.log.partitions());
        gauges.push_back({.name = "posada_mail_backlog_events",
                          .help = "Events whose mail is not queued yet",
                          .value = static_cast<double>(waiting)});
    } catch (const pg::Error&) {
        return false;
    }
    const auto add = [&](const char* name, const char* help, const auto& value_of) {
        for (const auto& status : all) {
            const auto label = status.name + (status.rebuilding ? " (rebuild)" : "");
            gauges.push_back(
                {.name = name, .help = help, .labels = {{"projection", label}}, .value = value_of(status)});
        }
    };
    add("posada_projection_lag_events", "Events that a projection has yet to apply",
        [](const auto& status) { return static_cast<double>(status.lag); });
    add("posada_projection_stopped", "1 while it has stopped on an event",
        [](const auto& status) { return status.state == projections::ProjectionState::stopped ? 1.0 : 0.0; });
    return true;
}

Result<Response> get_metrics(Call& call, const NoInput& /*none*/) {
    auto& services = call.services;
    std::vector<metrics::Gauge> gauges;
    const auto add = [&](const char* name, const char* help, auto value) {
        gauges.push_back({.name = name, .help = help, .value = static_cast<double>(value)});
    };
    int written = 0;
    for (Partition partition = 0; partition < services.commands.partitions(); ++partition) {
        written += services.commands.partition(partition).writes() ? 1 : 0;
    }
    const auto causes = services.troubles.causes();
    boost::mp11::mp_for_each<boost::describe::describe_enumerators<Part>>([&](auto part) {
        gauges.push_back({.name = "posada_trouble",
                          .help = "1 while that part of the node cannot do its job; the log has the cause",
                          .labels = {{"part", part.name}},
                          .value = causes.contains(part.value) ? 1.0 : 0.0});
    });
    add("posada_ready", "1 if this node can serve in its role", services.check_ready().has_value());
    // A scrape must not wait for a database that is known to be failing.
    add("posada_database_up", "1 if PostgreSQL answers and takes writes",
        !causes.contains(Part::database) && add_projection_gauges(services, gauges));
    add("posada_writable", "1 if every partition takes commands, here or on another node", services.commands.ready());
    add("posada_partitions_written", "Partitions whose writer runs on this node", written);
    add("posada_cache_bytes", "The estimated size of the cache of spots", services.spots.bytes());
    return Response::of("text/plain; version=0.0.4; charset=utf-8", metrics::render(gauges));
}

}  // namespace

void add_probe_reads(RouteGroup& root) {
    root.get("/healthz", {.summary = "The process lives", .access = access::anyone}, healthz);
    root.get("/readyz", {.summary = "It can book and search", .access = access::anyone, .lane = Lane::probes}, readyz);
    root.get("/metrics",
             {.summary = "Metrics for Prometheus; the setting metrics-token opens it too",
              .access = access::admins_and_analysts,
              .lane = Lane::probes,
              .takes_metrics_token = true,
              .produces = {"text/plain"}},
             get_metrics);
}

}  // namespace posada::http
