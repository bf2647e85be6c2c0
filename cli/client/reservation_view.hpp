#pragma once

#include "cli/client/commands.hpp"

namespace posada::cli::client {

Shown shown_reservation(const json::Value& reservation);

}  // namespace posada::cli::client
