#include "http/reads/projections.hpp"

#include "http/routes.hpp"
#include "projections/runner/rebuilder.hpp"

namespace posada::http {
namespace {

Result<Page<projections::ProjectionStatus>> start_rebuild(Call& call, const NoInput& none) {
    call.services.rebuilder.start(*call.services.db.lease());
    return list_projections(call, none);
}

}  // namespace

void add_projection_writes(RouteGroup& api) {
    api.with_query("POST", "/projections/rebuild",
                   {.summary = "Start rebuilding the read models beside the live ones, unless that is under way",
                    .access = access::admins,
                    .status = 202,
                    .writes_vault = true},
                   start_rebuild);
}

}  // namespace posada::http
