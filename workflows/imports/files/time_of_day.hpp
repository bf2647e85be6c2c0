#pragma once

#include <chrono>
#include <optional>
#include <string_view>

#include "domain/clock_time.hpp"

namespace posada::importing {

struct TimeOfDay {
    std::chrono::microseconds since_midnight{};
    std::optional<std::chrono::minutes> offset;
};

/// Parses lower-case text such as `14:30`, `2:30:15 p. m.` or `14:30:00.250-0300`.
std::optional<TimeOfDay> read_time_of_day(std::string_view text);

/// Parses the time of a check-in or check-out, such as `15:00`, `3 pm`, `15h30` or a spreadsheet's fraction of a day.
std::optional<ClockTime> read_clock_time(std::string_view text);
/// These read such a time, or the start and the end of hours such as `14:00-22:00` or `3-8 pm`.
std::optional<ClockTime> read_opening_time(std::string_view text);
std::optional<ClockTime> read_closing_time(std::string_view text);

}  // namespace posada::importing
