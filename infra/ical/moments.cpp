#include "infra/ical/moments.hpp"

#include <algorithm>

namespace posada::ical {
namespace {

/// Whether a VTIMEZONE has rules like those of a real zone. libical computes every transition from the zone's first
/// year onwards, so other rules could be very slow.
bool is_plausible_zone(icalcomponent* zone) {
    constexpr int max_rules = 50;
    int rules = 0;
    for (auto* observance : children_of(zone, ICAL_ANY_COMPONENT)) {
        for (auto* property : properties_of(observance, ICAL_RRULE_PROPERTY)) {
            const auto rule = icalproperty_get_rrule(property);
            const bool in_one_month = rule.by_month[0] == ICAL_RECURRENCE_ARRAY_MAX
                                          ? rule.by_day[0] == ICAL_RECURRENCE_ARRAY_MAX
                                          : rule.by_month[1] == ICAL_RECURRENCE_ARRAY_MAX;
            const bool yearly = rule.freq == ICAL_YEARLY_RECURRENCE && in_one_month && is_at_most_daily(rule);
            if (!yearly || rule.rscale != nullptr || ++rules > max_rules) return false;
        }
    }
    return true;
}

}  // namespace

Parsed<Moment> moment_of(icaltimetype time, icalproperty* property) {
    using namespace std::chrono;
    const auto within = [](int value, int max) { return value >= 0 && value <= max; };
    const auto date = year(time.year) / time.month / time.day;
    if (!within(time.year, 9999) || !date.ok() || !within(time.hour, 24) || !within(time.minute, 59) ||
        !within(time.second, 60)) {
        return must("have dates that exist");
    }
    Moment moment{.wall_time = Date(date)};
    if (time.is_date != 0) return moment;
    moment.wall_time += hours(time.hour) + minutes(time.minute) + seconds(time.second);
    auto* named = property != nullptr ? icalproperty_get_first_parameter(property, ICAL_TZID_PARAMETER) : nullptr;
    if (const char* zone = named != nullptr ? icalparameter_get_tzid(named) : nullptr) moment.zone = zone;
    if (icaltime_is_utc(time) != 0) moment.zone = "UTC";
    return moment;
}

icaltimetype to_ical(std::chrono::sys_seconds wall_time) {
    const auto day = std::chrono::floor<Days>(wall_time);
    const std::chrono::year_month_day date(day);
    const std::chrono::hh_mm_ss clock(wall_time - day);
    auto time = icaltime_null_time();
    time.year = static_cast<int>(date.year());
    time.month = static_cast<int>(static_cast<unsigned>(date.month()));
    time.day = static_cast<int>(static_cast<unsigned>(date.day()));
    time.hour = static_cast<int>(clock.hours().count());
    time.minute = static_cast<int>(clock.minutes().count());
    time.second = static_cast<int>(clock.seconds().count());
    return time;
}

bool is_at_most_daily(const icalrecurrencetype& rule) {
    const auto single = [](const auto& values) {
        return values[0] == ICAL_RECURRENCE_ARRAY_MAX || values[1] == ICAL_RECURRENCE_ARRAY_MAX;
    };
    return rule.freq >= ICAL_DAILY_RECURRENCE && rule.freq <= ICAL_YEARLY_RECURRENCE && single(rule.by_hour) &&
           single(rule.by_minute) && single(rule.by_second);
}

ZoneResolver::ZoneResolver(icalcomponent* calendar, TimeZone lodging) : lodging_(lodging) {
    for (auto* definition : children_of(calendar, ICAL_VTIMEZONE_COMPONENT)) {
        const auto names = properties_of(definition, ICAL_TZID_PROPERTY);
        const char* name = names.empty() ? nullptr : icalproperty_get_tzid(names.front());
        if (name == nullptr || !is_plausible_zone(definition)) continue;
        auto& zone = defined_[name];
        zone.reset(icaltimezone_new());
        icaltimezone_set_component(zone.get(), icalcomponent_new_clone(definition));
    }
}

Instant ZoneResolver::instant_of(const Moment& moment) const {
    const auto in = [&](const TimeZone& zone) {
        return zone.instant_at(moment.day(), moment.wall_time - moment.day());
    };
    if (const auto iana = TimeZone::parse(moment.zone); iana && iana->is_known()) return in(*iana);
    const auto defined = defined_.find(moment.zone);
    if (defined == defined_.end()) return in(lodging_);
    // Nothing is booked that far ahead, and libical would compute every year up to the date.
    constexpr Date far_ahead = std::chrono::year(2200) / 1 / 1;
    auto time = to_ical(std::min<std::chrono::sys_seconds>(moment.wall_time, far_ahead));
    return moment.wall_time - std::chrono::seconds(icaltimezone_get_utc_offset(defined->second.get(), &time, nullptr));
}

}  // namespace posada::ical
