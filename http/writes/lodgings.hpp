#pragma once

#include "http/call.hpp"
#include "queries/lodgings.hpp"

namespace posada::http {

/// Runs a command that registers or edits a lodging, and returns the lodging as that left it.
Result<queries::Lodging> lodging_after(Call& call, commands::Command command);

/// With the installation's currency and time zone where it names none.
NewLodging with_defaults(NewLodging lodging, const Settings& settings);

}  // namespace posada::http
