#pragma once

#include "domain/forecast/books.hpp"

// The method is explained in docs/forecast.md.
namespace posada::forecast {

/// The same weekday a year away.
constexpr Days year_of_weeks{364};
/// How far back a forecast learns.
constexpr Days memory = 3 * year_of_weeks;

/// The rooms that a night will have sold in the end, and a range that holds the truth four times in five.
struct Estimate {
    std::int64_t rooms = 0;
    std::int64_t low = 0;
    std::int64_t high = 0;

    bool operator==(const Estimate&) const = default;
};

/// Forecasts a night that is not before `today`, from the books as they stood on `today`. It is empty if there is too
/// little history. The books must have the nights of `memory` before today, the night itself, and one on either side.
std::optional<Estimate> estimate(const Books& books, Date night, Date today);

}  // namespace posada::forecast
