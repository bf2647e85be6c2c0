#include "cli/subcommands.hpp"

namespace posada::cli {

Subcommands subcommands() {
    Subcommands all;
    add_serve(all);
    add_admin(all);
    return all;
}

}  // namespace posada::cli
