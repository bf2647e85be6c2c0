#include "domain/clock_time.hpp"

namespace posada {

Parsed<ClockTime> ClockTime::parse(std::string_view text) {
    if (text.size() == 5 && text[2] == ':') {
        const auto hour = parse_integer<unsigned>(text.substr(0, 2));
        const auto minute = parse_integer<unsigned>(text.substr(3));
        if (hour && minute && *hour < 24 && *minute < 60) return ClockTime{static_cast<int>((*hour * 60) + *minute)};
    }
    return must("be a time from 00:00 to 23:59, written as HH:MM");
}

std::string ClockTime::text() const {
    return fmt::format("{:02}:{:02}", minutes / 60, minutes % 60);
}

}  // namespace posada
