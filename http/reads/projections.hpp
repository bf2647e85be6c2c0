#pragma once

#include "domain/page.hpp"
#include "http/route_group.hpp"
#include "projections/runner/status.hpp"

namespace posada::http {

/// This does not wait for writes to be projected, because it must respond even when the read models are behind.
Result<Page<projections::ProjectionStatus>> list_projections(Call& call, const NoInput& none);

}  // namespace posada::http
