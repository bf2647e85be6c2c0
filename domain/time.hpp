#pragma once

#include <chrono>
#include <functional>
#include <vector>

#include "domain/text_form.hpp"

namespace posada {

using Days = std::chrono::days;
/// A calendar date at a lodging. It is never an instant.
using Date = std::chrono::sys_days;
using Instant = std::chrono::sys_time<std::chrono::microseconds>;

// Wide enough for any hotel's history, and narrow enough that arithmetic stays within four-digit years.
constexpr Date earliest_date = std::chrono::year(1900) / 1 / 1;
constexpr Date latest_date = std::chrono::year(2999) / 12 / 31;
/// The source of the current time. Tests supply their own.
using Clock = std::function<Instant()>;

Instant system_now();

BOOST_DEFINE_FIXED_ENUM_CLASS(Weekday, std::uint8_t, sun, mon, tue, wed, thu, fri, sat)

Weekday weekday_of(Date date);
/// Adds a number of years, which may be negative. 29 February becomes the 28th if the new year is not a leap year.
Date add_years(Date date, int years);
/// The first day of the date's month. A month is always represented by its first day.
Date month_of(Date date);
Date month_after(Date month);
constexpr int max_month_days = 31;

/// The dates from `first` to `last`, both included.
std::vector<Date> dates_through(Date first, Date last);

template <>
struct TextForm<Date> {
    static Parsed<Date> parse(std::string_view text);
    static std::string print(Date date);
    static TextShape shape() { return {.format = "date", .example = "2030-01-15"}; }
};

/// Reads RFC 3339 with any offset, and writes UTC.
template <>
struct TextForm<Instant> {
    static Parsed<Instant> parse(std::string_view text);
    static std::string print(Instant instant);
    static TextShape shape() { return {.format = "date-time", .example = "2029-11-03T14:30:00Z"}; }
};

}  // namespace posada
