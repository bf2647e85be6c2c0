#pragma once

#include <span>

#include "domain/stay.hpp"

namespace posada::ical {

/// An all-day event whose DTEND is the check-out day. Its texts may hold anything.
struct StayEvent {
    /// Starts its UID.
    std::string id;
    Stay stay;
    std::string summary;
    std::string location;
    std::string description;
    /// A calendar program replaces an event with one of the same UID and a higher sequence.
    int sequence = 0;
    bool cancelled = false;
};

/// `name` may be empty.
std::string write_calendar(std::string_view name, std::span<const StayEvent> events, Instant now);

}  // namespace posada::ical
