#pragma once

#include "http/call.hpp"

// The limit on the room-nights that one address may take. Without it, a few requests could take a lodging off sale.

namespace posada::http {

/// Counts a booking's room-nights, unless the caller runs the lodging. If they are over the limit, it counts none and
/// returns how long to wait.
std::optional<std::chrono::seconds> count_booking(NonBlockingCall& call, LodgingId lodging, const StayRequest& request);

/// Counts the room-nights that a guest's change adds, and holds the command to the size that was counted.
Result<> count_change(Call& call, commands::ChangeReservation& command);

/// The 429 for a request that is over the limit.
std::unexpected<Problem> too_many_room_nights(NonBlockingCall& call, std::chrono::seconds wait);

}  // namespace posada::http
