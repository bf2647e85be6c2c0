#pragma once

#include "cli/command_line.hpp"

namespace posada::cli {

using Subcommands = std::vector<Subcommand>;

/// Everything that `posada` can do, in the order that `--help` shows it.
Subcommands subcommands();

void add_serve(Subcommands& all);
void add_openapi(Subcommands& all);
void add_man(Subcommands& all);
void add_completion(Subcommands& all);
void add_admin(Subcommands& all);
void add_client_commands(Subcommands& all);
void add_import_and_export(Subcommands& all);
void add_history_commands(Subcommands& all);
void add_backup_commands(Subcommands& all);
void add_log_commands(Subcommands& all);
void add_doctor(Subcommands& all);

}  // namespace posada::cli
