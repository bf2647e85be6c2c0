#pragma once

#include "workflows/context.hpp"

namespace posada::node {

/// Adds the demo data: real places in Uruguay, with invented lodgings and history. See `add_demo_stays`.
Result<> add_demo(workflows::Context& context);

/// Adds reviews, and reservations from over two years ago to some months ahead, so that the reports and the forecast
/// have years to compare. It leaves a room free on every future night.
Result<> add_demo_stays(workflows::Context& context, LodgingId id, const LodgingDetails& lodging);

}  // namespace posada::node
