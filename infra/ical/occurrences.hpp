#pragma once

#include <set>

#include "domain/stay.hpp"
#include "infra/ical/moments.hpp"

namespace posada::ical {

/// Limits on the expansion of a recurrence rule.
struct RecurrenceLimits {
    /// Repeats that have ended by this date are left out.
    Date today;
    Date end;
    /// A timeout, because libical can search for a long time for a date that never occurs.
    std::chrono::steady_clock::time_point deadline;

    [[nodiscard]] Parsed<void> check_time() const;
};

/// The arrival date of the occurrence that this event overrides, if the event has a RECURRENCE-ID.
Parsed<std::optional<Date>> replaced_date(icalcomponent* event, const ZoneResolver& zones);

/// One stay for each occurrence of an event. `replaced` holds the dates of occurrences that other events override.
Parsed<std::vector<Stay>> occurrences_of(icalcomponent* event, const ZoneResolver& zones,
                                         const std::set<Date>& replaced, const RecurrenceLimits& limits);

}  // namespace posada::ical
