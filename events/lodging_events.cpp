#include "events/lodging_events.hpp"

#include "domain/json/write.hpp"

namespace posada {
namespace {

std::string block_in_words(const Block& block) {
    return fmt::format("{} × {}, {} to {}", block.rooms, block.room_type, to_text(block.from), to_text(block.to));
}

}  // namespace

std::string LodgingRegistered::summary() const {
    return "Registered " + details.name;
}

std::vector<std::string> LodgingEdited::changed_since(const std::optional<LodgingDetails>& before) const {
    std::vector<std::string> changed;
    boost::mp11::mp_for_each<json::Members<LodgingDetails>>([&](auto member) {
        if (before && (*before).*member.pointer != details.*member.pointer) {
            changed.push_back(json::camel_case(member.name));
        }
    });
    return changed;
}

std::string LodgingEdited::summary(const std::optional<LodgingDetails>& before) const {
    const auto changed = changed_since(before);
    if (changed == std::vector<std::string>{"open"}) return details.open ? "Opened the lodging" : "Closed the lodging";
    return changed.empty() ? "Saved the lodging" : fmt::format("Edited {}", fmt::join(changed, ", "));
}

std::string LodgingDeleted::summary() const {
    return "Deleted the lodging";
}

std::string CalendarWritten::summary() const {
    std::vector<std::string> rules;
    const auto note = [&](std::string_view name, const auto& rule) {
        if (rule) rules.push_back(fmt::format("{} {}", name, *rule ? json::write(**rule) : "cleared"));
    };
    note("price", entry.price);
    note("units", entry.units);
    note("closed", entry.closed);
    note("minStay", entry.min_stay);
    note("maxStay", entry.max_stay);
    note("closedToArrival", entry.closed_to_arrival);
    note("closedToDeparture", entry.closed_to_departure);
    auto text = fmt::format("{}", fmt::join(rules, ", "));
    std::erase(text, '"');
    return fmt::format("Set the calendar of {}, {} to {}{}: {}", entry.room_type, to_text(entry.from),
                       to_text(entry.to), entry.weekdays.empty() ? "" : ", on some weekdays", text);
}

std::string BlockAdded::summary() const {
    return "Blocked " + block_in_words(block);
}

std::string BlockRemoved::summary() const {
    return "Unblocked " + block_in_words(block);
}

}  // namespace posada
