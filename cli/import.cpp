#include "cli/subcommands.hpp"

namespace posada::cli {

void add_import_and_export(Subcommands& /*all*/) {}

}  // namespace posada::cli
