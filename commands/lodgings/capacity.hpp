#pragma once

#include <span>

#include "commands/state.hpp"

// What the deciders of lodgings, calendars and reservations have in common.
namespace posada::commands {

/// The room type with that code; or, without a code, the lodging's only one. Never a null pointer.
Result<const RoomType*> choose_room_type(const LodgingDetails& lodging, const std::optional<std::string>& code);

/// Whether going down from `before` units to `after` leaves less than the night has given out. Empty is unlimited.
bool strands_rooms(const Night& night, std::optional<int> before, std::optional<int> after);

std::unexpected<Problem> units_in_use(std::string_view room_type, std::span<const Date> nights);

}  // namespace posada::commands
