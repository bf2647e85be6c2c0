#include "http/services.hpp"

namespace posada::http {

Result<> Services::check_ready() const {
    // A node that runs no commands stays ready while the writers are down, so that reads continue.
    if (settings.runs_commands() && !commands.ready())
        return refuse(Code::unavailable, "The writers do not have the log yet.");
    if (!freshness.is_caught_up()) return refuse(Code::unavailable, "The read models are still catching up.");
    return {};
}

}  // namespace posada::http
