#include "cli/subcommands.hpp"

namespace posada::cli {

void add_history_commands(Subcommands& /*all*/) {}

}  // namespace posada::cli
