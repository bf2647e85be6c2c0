#pragma once

#include "workflows/context.hpp"

namespace posada::node {

/// Gives a new installation its regions, and the demo catalogue if the settings ask for it. A start that was cut
/// short is completed by the next.
Result<> fill_new_installation(workflows::Context& context);

/// Creates the first admin if there is none. If it has to make up a password, it prints that.
Result<> ensure_admin(pg::Pool& db, const Settings& settings);

}  // namespace posada::node
