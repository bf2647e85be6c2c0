#include "cli/subcommands.hpp"

namespace posada::cli {

Subcommands subcommands() {
    Subcommands all;
    add_serve(all);
    add_admin(all);
    add_client_commands(all);
    add_import_and_export(all);
    add_history_commands(all);
    add_backup_commands(all);
    add_log_commands(all);
    add_doctor(all);
    add_openapi(all);
    add_man(all);
    add_completion(all);
    return all;
}

}  // namespace posada::cli
