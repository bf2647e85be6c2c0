#include "cli/history/commands.hpp"

namespace posada::cli {

void add_history_commands(Subcommands& all) {
    add_events_command(all);
    add_replay_command(all);
    add_what_if_command(all);
    add_projections_commands(all);
    add_verify_command(all);
}

}  // namespace posada::cli
