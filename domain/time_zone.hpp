#pragma once

#include <array>
#include <vector>

#include "domain/time.hpp"

namespace posada {

/// An IANA time zone from the system's database. The default is UTC.
class TimeZone {
public:
    /// Checks only the form of the name, so that stored events stay readable on a node whose database lacks the zone.
    /// See `is_known`.
    static Parsed<TimeZone> parse(std::string_view name);
    static constexpr std::string_view wanted = "be an IANA time zone such as America/Montevideo";
    static TextShape shape() { return {.example = "America/Montevideo"}; }
    [[nodiscard]] std::string_view text() const { return name_.data(); }
    /// Whether the system's database has the zone, under this name or another. An unknown zone counts days as UTC does.
    [[nodiscard]] bool is_known() const { return rules_ != nullptr || text() == "UTC"; }
    /// The zone's name and then its other names, such as Europe/Kiev for Europe/Kyiv.
    [[nodiscard]] std::vector<std::string> names() const;

    /// The local date in this zone at that instant. It is clamped to the dates that can be stored.
    [[nodiscard]] Date date_at(Instant instant) const;
    /// The instant of the local time `time_of_day` on `day`. If that local time occurs twice, it is the earlier one.
    [[nodiscard]] Instant instant_at(Date day, std::chrono::microseconds time_of_day) const;

    bool operator==(const TimeZone&) const = default;

private:
    struct Rules;
    static const Rules* load(const TimeZone& zone);

    std::array<char, 40> name_{"UTC"};
    const Rules* rules_ = nullptr;
};

/// The earliest and the latest local date anywhere on Earth at that instant.
Date earliest_today(Instant now);
Date latest_today(Instant now);

}  // namespace posada
