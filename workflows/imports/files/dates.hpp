#pragma once

#include "domain/time_zone.hpp"
#include "workflows/imports/files/options.hpp"

namespace posada::importing {

/// A date as it was written, with any time of day and offset from UTC.
struct Moment {
    Date date;
    std::chrono::microseconds time{};
    std::optional<std::chrono::minutes> offset;

    /// Without an offset, it is what the clocks in that zone showed.
    [[nodiscard]] Instant instant_in(TimeZone zone) const;
    /// As in ISO 8601, without the offset.
    [[nodiscard]] std::string text() const;
};

/// ISO 8601, numbers with any separator, English or Spanish month names, a spreadsheet's day count, or Unix time.
/// Without an `order`, a date that could be read in two ways, such as 03/04/2030, is refused.
Parsed<Moment> read_moment(std::string_view text, std::optional<DateOrder> order);

/// The order of day and month, if this date exists in only one of them.
std::optional<DateOrder> order_shown_by(std::string_view text);

/// From a spreadsheet's count of days since 1900.
std::optional<Moment> moment_of_serial(double days);

}  // namespace posada::importing
