#pragma once

#include "domain/forecast/books.hpp"

namespace posada::forecast {

/// How well some past nights were forecast from a number of days ahead. An error is the mean distance, in rooms, from
/// what was sold in the end. It is null if the method lacked the history for one of the nights.
struct Backtest {
    /// How many days before each night the forecasts were made.
    int days_ahead = 0;
    /// The nights that are compared: those that had enough history for a forecast.
    int nights = 0;
    /// The error of Posada's forecast.
    std::optional<double> forecast_error;
    /// The error of taking the rooms on the books as final.
    std::optional<double> books_error;
    /// The error of expecting what the night 364 days earlier sold.
    std::optional<double> last_year_error;
    /// The error of adding to the books what that night gained from the same lead.
    std::optional<double> last_year_pickup_error;
    /// The error of adding to the books the mean gain of the last eight known nights of the same weekday.
    std::optional<double> recent_pickup_error;
    /// `forecastError` divided by the least of the other errors, or null if that is zero. Below 1, Posada did better.
    std::optional<double> ratio;
    /// The share of the nights that ended from `low` to `high`, from 0 to 1.
    std::optional<double> inside_range;
};
BOOST_DESCRIBE_STRUCT(Backtest, (),
                      (days_ahead, nights, forecast_error, books_error, last_year_error, last_year_pickup_error,
                       recent_pickup_error, ratio, inside_range))

/// Forecasts each of `nights`, which are before `today`, with only what was known `lead` before it. The books must have
/// the nights that `estimate` needs for each.
Backtest backtest(const Books& books, const std::vector<Date>& nights, Days lead, Date today);

}  // namespace posada::forecast
