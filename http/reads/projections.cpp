#include "http/reads/projections.hpp"

#include "http/routes.hpp"

namespace posada::http {

Result<Page<projections::ProjectionStatus>> list_projections(Call& call, const NoInput& /*none*/) {
    auto& services = call.services;
    const auto end = services.freshness.log_end();
    return single_page(projections::projection_statuses(*services.db.lease(), end, services.log.partitions()));
}

void add_projection_reads(RouteGroup& api) {
    api.get("/projections",
            {.summary = "How far each projection is behind the log", .access = access::admins_and_analysts},
            list_projections);
}

}  // namespace posada::http
