#pragma once

#include <set>

#include "domain/stay.hpp"
#include "infra/ical/moments.hpp"

namespace posada::ical {

/// How far a rule is followed.
struct RecurrenceLimits {
    /// Repeats that are over by then are left out.
    Date today;
    Date end;
    /// libical can search for long for a date that never comes.
    std::chrono::steady_clock::time_point deadline;

    [[nodiscard]] Parsed<void> check_time() const;
};

/// The arrival date of the occurrence that this event stands in for, if it has a RECURRENCE-ID.
Parsed<std::optional<Date>> replaced_date(icalcomponent* event, const Clocks& clocks);

/// The nights of an event, once for each time that it occurs. `replaced` are the dates that other events stand in for.
Parsed<std::vector<Stay>> occurrences_of(icalcomponent* event, const Clocks& clocks, const std::set<Date>& replaced,
                                         const RecurrenceLimits& limits);

}  // namespace posada::ical
