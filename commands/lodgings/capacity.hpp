#pragma once

#include <span>

#include "commands/state.hpp"

// What the deciders of lodgings, calendars and reservations have in common.
namespace posada::commands {

/// Finds the room type with that code or, if there is no code, the lodging's only room type. The pointer is never null.
Result<const RoomType*> choose_room_type(const LodgingDetails& lodging, const std::optional<std::string>& code);

/// Whether lowering a night's units from `before` to `after` leaves fewer rooms than are sold and blocked. It is false
/// if no room is sold. An empty value means unlimited.
bool would_overbook(const Night& night, std::optional<int> before, std::optional<int> after);

std::unexpected<Problem> units_in_use(std::string_view room_type, std::span<const Date> nights);

}  // namespace posada::commands
