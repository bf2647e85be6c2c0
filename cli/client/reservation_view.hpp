#pragma once

#include "cli/client/commands.hpp"

namespace posada::cli::client {

/// The path of the reservation whose code or id is the argument `reservation`.
Result<std::string> reservation_path(const Arguments& arguments);

Shown shown_reservation(const json::Value& reservation);

}  // namespace posada::cli::client
