#pragma once

#include <map>

#include "domain/time_zone.hpp"
#include "infra/ical/component.hpp"

namespace posada::ical {

/// A DATE or a DATE-TIME.
struct Moment {
    /// The wall-clock time, stored as if it were UTC.
    std::chrono::sys_seconds wall_time;
    /// The time zone: "UTC" or a TZID. It is empty for a date or a floating time, which use the lodging's zone.
    std::string zone;

    [[nodiscard]] Date day() const { return std::chrono::floor<Days>(wall_time); }
    [[nodiscard]] bool is_utc_midnight() const { return zone == "UTC" && wall_time == day(); }
};

/// Converts a libical time, and checks that the date exists, which libical does not do. If `property` is not null, it
/// supplies the TZID.
Parsed<Moment> moment_of(icaltimetype time, icalproperty* property);
/// Converts a wall-clock time to a libical floating time.
icaltimetype to_ical(std::chrono::sys_seconds wall_time);
/// Whether the rule produces at most one occurrence per day.
bool is_at_most_daily(const icalrecurrencetype& rule);

/// Converts one calendar's moments to instants, and to dates in a lodging's time zone.
class ZoneResolver {
public:
    ZoneResolver(icalcomponent* calendar, TimeZone lodging);

    /// Looks a TZID up among the IANA zones, then in the calendar's VTIMEZONEs. If the TZID is in neither, the
    /// lodging's zone is used.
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
