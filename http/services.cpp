#include "http/services.hpp"

namespace posada::http {

Result<> Services::check_ready() const {
    for (Partition partition = 0; partition < commands.partitions(); ++partition) {
        if (!commands.partition(partition).has_halted()) continue;
        return refuse(Code::unavailable, fmt::format("The writer of partition {} has halted; see the log.", partition));
    }
    for (const auto& [part, cause] : troubles.causes()) {
        if (Troubles::stops_service(part)) return refuse(Code::unavailable, fmt::format("Not ready, since {}", cause));
    }
    // A node that runs no commands stays ready while the writers are down, so that reads continue.
    if (settings.runs_commands() && !commands.ready())
        return refuse(Code::unavailable, "The writers do not have the log yet.");
    if (!freshness.is_caught_up()) return refuse(Code::unavailable, "The read models are still catching up.");
    return {};
}

}  // namespace posada::http
