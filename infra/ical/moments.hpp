#pragma once

#include <map>

#include "domain/time_zone.hpp"
#include "infra/ical/component.hpp"

namespace posada::ical {

/// A DATE or a DATE-TIME.
struct Moment {
    /// What a clock shows, counted as if it were in UTC.
    std::chrono::sys_seconds shown;
    /// Whose clock: "UTC" or a TZID. Empty for a date or a floating time, which are the lodging's own.
    std::string zone;

    [[nodiscard]] Date day() const { return std::chrono::floor<Days>(shown); }
    [[nodiscard]] bool is_utc_midnight() const { return zone == "UTC" && shown == day(); }
};

/// `property`, if not null, gives the TZID. libical does not check that a date exists; this does.
Parsed<Moment> moment_of(icaltimetype time, icalproperty* property);
/// As a floating time.
icaltimetype to_ical(std::chrono::sys_seconds shown);
/// Whether the rule gives at most one time a day.
bool is_at_most_daily(const icalrecurrencetype& rule);

/// Reads the moments of one calendar as a lodging sees them.
class Clocks {
public:
    Clocks(icalcomponent* calendar, TimeZone lodging);

    /// A TZID is looked up among the IANA zones, then in the calendar's VTIMEZONEs. An unknown one is the lodging's.
    [[nodiscard]] Instant instant_of(const Moment& moment) const;
    [[nodiscard]] Date date_of(const Moment& moment) const { return lodging_.date_at(instant_of(moment)); }

private:
    struct ZoneDeleter {
        void operator()(icaltimezone* zone) const { icaltimezone_free(zone, 1); }
    };

    TimeZone lodging_;
    std::map<std::string, std::unique_ptr<icaltimezone, ZoneDeleter>> defined_;
};

}  // namespace posada::ical
