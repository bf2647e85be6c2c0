#pragma once

#include <span>

#include "domain/stay.hpp"

namespace posada::ical {

/// An all-day event whose DTEND is the check-out day. Its text fields may contain any characters.
struct StayEvent {
    /// The first part of the event's UID.
    std::string id;
    Stay stay;
    std::string summary;
    std::string location;
    std::string description;
    /// A calendar program replaces an event when it sees the same UID with a higher sequence.
    int sequence = 0;
    bool cancelled = false;
};

/// `name` may be empty.
std::string write_calendar(std::string_view name, std::span<const StayEvent> events, Instant now);

}  // namespace posada::ical
