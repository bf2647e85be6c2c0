#include "commands/writer/partition_state.hpp"

namespace posada::commands {

Result<> PartitionState::replay(const Event& event) {
    try {
        evolve(state, event.fact, event.time);
    } catch (const std::out_of_range&) {
        return unreadable_event(position, "it is about something that no earlier event made");
    }
    idempotency.remember(event);
    last_recorded = std::max(last_recorded, event.recorded);
    ++position;
    return {};
}

std::unexpected<Problem> unreadable_event(Position position, std::string_view why) {
    return refuse(Code::unavailable, fmt::format("event {} cannot be read: {}", position, why));
}

}  // namespace posada::commands
