#pragma once

#include "http/call.hpp"
#include "queries/lodgings.hpp"

namespace posada::http {

/// Runs a command that registers or edits a lodging, and returns the lodging as the command left it.
Result<queries::Lodging> lodging_after(Call& call, commands::Command command);

}  // namespace posada::http
