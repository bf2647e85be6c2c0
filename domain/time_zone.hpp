#pragma once

#include "domain/time.hpp"

namespace date {
class time_zone;  // NOLINT(readability-identifier-naming): the library's own
}

namespace posada {

/// An IANA time zone from the system's database. The default is UTC.
class TimeZone {
public:
    static Parsed<TimeZone> parse(std::string_view name);
    static TextShape shape() { return {.example = "America/Montevideo"}; }
    [[nodiscard]] std::string_view text() const;

    /// The local date in this zone at that instant.
    [[nodiscard]] Date date_at(Instant instant) const;
    /// The instant of the local time `time_of_day` on `day`. If that local time occurs twice, it is the earlier one.
    [[nodiscard]] Instant instant_at(Date day, std::chrono::microseconds time_of_day) const;

    bool operator==(const TimeZone&) const = default;

private:
    const date::time_zone* zone_ = nullptr;
};

/// The earliest and the latest local date anywhere on Earth at that instant.
Date earliest_today(Instant now);
Date latest_today(Instant now);

}  // namespace posada
