#pragma once

#include <span>

#include "commands/state.hpp"

// What the deciders of lodgings and calendars have in common.
namespace posada::commands {

/// Whether lowering a night's units from `before` to `after` leaves fewer rooms than are sold and blocked. It is false
/// if no room is sold. An empty value means unlimited.
bool would_overbook(const Night& night, std::optional<int> before, std::optional<int> after);

std::unexpected<Problem> units_in_use(std::string_view room_type, std::span<const Date> nights);

}  // namespace posada::commands
