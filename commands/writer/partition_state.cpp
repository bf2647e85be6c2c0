#include "commands/writer/partition_state.hpp"

#include "events/codec.hpp"

namespace posada::commands {

Result<> PartitionState::replay(const Entry& entry) {
    if (entry.position < position) return {};
    const auto unreadable = [&](std::string_view why) {
        return refuse(Code::unavailable, fmt::format("event {} cannot be read: {}", entry.position, why));
    };
    const auto event = decode(entry.body);
    if (!event) return unreadable(event.error().detail);
    try {
        evolve(state, event->fact, event->time);
    } catch (const std::out_of_range&) {
        return unreadable("it is about something that no earlier event made");
    }
    idempotency.remember(*event);
    last_recorded = std::max(last_recorded, event->recorded);
    ++position;
    return {};
}

}  // namespace posada::commands
