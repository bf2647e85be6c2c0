#pragma once

#include "domain/time_zone.hpp"
#include "workflows/imports/files/options.hpp"

namespace posada::importing {

/// A date as it was written, with any time of day and offset from UTC.
struct Moment {
    Date date;
    std::chrono::microseconds time{};
    std::optional<std::chrono::minutes> offset;

    /// If there is no offset, the time is taken as local time in `zone`.
    [[nodiscard]] Instant instant_in(TimeZone zone) const;
    /// Formats it as ISO 8601, without the offset.
    [[nodiscard]] std::string text() const;
};

/// Parses ISO 8601, numbers with any separator, names of months, a spreadsheet's day count, or Unix
/// time. Without an `order`, an ambiguous date such as 03/04/2030 is rejected.
Parsed<Moment> read_moment(std::string_view text, std::optional<DateOrder> order);

/// Whether it can be read as a date in some order.
bool is_date(std::string_view text);

/// Returns the order of day and month, if the date is valid in only one order.
std::optional<DateOrder> order_shown_by(std::string_view text);

/// Converts a spreadsheet's count of days since 1900.
std::optional<Moment> moment_of_serial(double days);

}  // namespace posada::importing
