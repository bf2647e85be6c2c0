#pragma once

#include "cli/subcommands.hpp"

namespace posada::cli {

void add_export(Subcommands& all);

}  // namespace posada::cli
