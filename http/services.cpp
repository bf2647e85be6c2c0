#include "http/services.hpp"

namespace posada::http {

Result<> Services::check_ready() const {
    // A node that runs no commands stays in service without the writers, so that reads go on.
    if (settings.runs_commands() && !commands.ready())
        return refuse(Code::unavailable, "The writers do not have the log yet.");
    if (!freshness.is_caught_up()) return refuse(Code::unavailable, "The read models are still catching up.");
    return {};
}

}  // namespace posada::http
