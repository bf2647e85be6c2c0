#pragma once

#include "workflows/context.hpp"

namespace posada::node {

/// Gives a new installation its regions, and the demo catalogue if the settings ask for it. If a start is interrupted,
/// the next one completes the work.
Result<> fill_new_installation(workflows::Context& context);

/// Creates the first admin if there is none. If the settings give no password, it generates one and prints it.
Result<> ensure_admin(pg::Pool& db, const Settings& settings);

}  // namespace posada::node
