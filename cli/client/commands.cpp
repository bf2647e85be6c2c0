#include "cli/subcommands.hpp"

namespace posada::cli {

void add_client_commands(Subcommands& /*all*/) {}

}  // namespace posada::cli
