#pragma once

#include "http/call.hpp"

// The limit on the room-nights that one address may take. Without it, a few requests could take a lodging off sale.

namespace posada::http {

/// Counts a booking's room-nights, unless the caller runs the lodging. If they are over the limit, it counts none and
/// returns how long to wait.
std::optional<std::chrono::seconds> count_booking(NonBlockingCall& call, LodgingId lodging, int room_nights);
/// Like `count_booking`, but refuses a command that is over the limit, unless it would take no rooms.
Result<> count_booking_or_rehearse(Call& call, LodgingId lodging, int room_nights, const commands::Command& command);

/// Counts the room-nights that a guest's change adds, and holds the command to the size that was counted.
Result<> count_change(Call& call, commands::ChangeReservation& command);

}  // namespace posada::http
