#include "domain/time_zone.hpp"

#include <date/tz.h>

namespace posada {

Parsed<TimeZone> TimeZone::parse(std::string_view name) {
    const auto unknown = [] { return must("be an IANA time zone such as America/Montevideo"); };
    if (name == "UTC") return TimeZone{};
    // PostgreSQL would read a bare name such as CET as a fixed offset, and so disagree about what day it is.
    if (!name.contains('/')) return unknown();
    try {
        TimeZone found;
        found.zone_ = date::locate_zone(name);
        return found;
    } catch (const std::runtime_error&) {
        return unknown();
    }
}

std::string_view TimeZone::text() const {
    return zone_ != nullptr ? std::string_view(zone_->name()) : "UTC";
}

Date TimeZone::date_at(Instant instant) const {
    const auto offset = zone_ != nullptr ? zone_->get_info(instant).offset : std::chrono::seconds(0);
    return std::chrono::floor<Days>(instant + offset);
}

Instant TimeZone::instant_at(Date day, std::chrono::microseconds time_of_day) const {
    const Instant wall_clock = day + time_of_day;
    if (zone_ == nullptr) return wall_clock;
    const date::local_time<std::chrono::microseconds> local(wall_clock.time_since_epoch());
    return zone_->to_sys(local, date::choose::earliest);
}

Date earliest_today(Instant now) {
    return std::chrono::floor<Days>(now - std::chrono::hours(12));
}

Date latest_today(Instant now) {
    return std::chrono::floor<Days>(now + std::chrono::hours(14));
}

}  // namespace posada
