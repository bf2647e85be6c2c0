#include "events/desk_events.hpp"

namespace posada {

std::string RoomsAssigned::summary() const {
    if (!booking.assignments) return "Left the stay without a room";
    std::vector<std::string> runs;
    for (const auto& run : *booking.assignments)
        runs.push_back(fmt::format("{} from {}", fmt::join(run.names, " and "), to_text(run.check_in)));
    return fmt::format("Assigned {}", fmt::join(runs, ", "));
}

std::string PresenceChanged::summary() const {
    if (!booking.presence) return "Undid the check-in";
    if (booking.presence == Presence::departed) return "Checked out";
    return previous_presence == Presence::departed ? "Undid the check-out" : "Checked in";
}

std::string RoomConditionSet::summary() const {
    return fmt::format("Marked room {} as {}", room, to_text(condition));
}

}  // namespace posada
