#pragma once

#include "cli/subcommands.hpp"

namespace posada::cli {

void add_events_command(Subcommands& all);
void add_replay_command(Subcommands& all);
void add_what_if_command(Subcommands& all);
void add_projections_commands(Subcommands& all);
void add_verify_command(Subcommands& all);

}  // namespace posada::cli
