#pragma once

#include "workflows/context.hpp"

namespace posada::node {

/// Real places of Uruguay with invented lodgings, and their made-up past: see `add_demo_stays`.
Result<> add_demo(workflows::Context& context);

/// Reservations from over a year ago to some months ahead, so that pace has a year to compare with, and reviews.
/// Coming nights always keep a room free.
Result<> add_demo_stays(workflows::Context& context, LodgingId id, const LodgingDetails& lodging);

}  // namespace posada::node
