#pragma once

#include "domain/forecast/backtest.hpp"
#include "infra/postgres/connection.hpp"

namespace posada::queries {

struct ForecastQuery {
    /// The id of the lodging to forecast.
    LodgingId lodging;
    /// The first night. By default it is the lodging's date at `asOf`.
    std::optional<Date> from;
    /// The last night. By default there are 90 nights, and at most 366.
    std::optional<Date> to;
    /// Uses only what was known at this moment. By default, or if it is in the future, it is now.
    std::optional<Instant> as_of;
};
BOOST_DESCRIBE_STRUCT(ForecastQuery, (), (lodging, from, to, as_of))

BOOST_DEFINE_FIXED_ENUM_CLASS(ForecastBasis, std::uint8_t, history, past_night, too_little_history)

struct ForecastRow {
    /// The day on which the night begins.
    Date date;
    /// The rooms that reservations on the books take.
    std::int64_t on_the_books = 0;
    /// The rooms that will be sold in the end, after cancellations and no-shows. It is null with too little history.
    std::optional<std::int64_t> forecast;
    /// The lower end of a range that holds the truth four times in five, or null.
    std::optional<std::int64_t> low;
    /// The upper end of that range, or null.
    std::optional<std::int64_t> high;
    /// The most rooms that can be sold, after blocks and closed room types. It is null if some rooms are not counted.
    std::optional<std::int64_t> rooms;
    /// The rooms sold 364 days earlier, on the same weekday. It is null if that night is not in the lodging's past.
    std::optional<std::int64_t> last_year;
    /// `history` for a forecast, `past_night` if the night is over and the figures are what it sold, or else
    /// `too_little_history`.
    ForecastBasis basis = ForecastBasis::too_little_history;
};
BOOST_DESCRIBE_STRUCT(ForecastRow, (), (date, on_the_books, forecast, low, high, rooms, last_year, basis))

/// Its other members are as in ForecastQuery.
struct BacktestQuery {
    LodgingId lodging;
    /// The first night to compare. By default there are 365 nights, and at most 366.
    std::optional<Date> from;
    /// The last night to compare, which must be over. By default it is the 365th, or the last before `asOf`.
    std::optional<Date> to;
    std::optional<Instant> as_of;
};
BOOST_DESCRIBE_STRUCT(BacktestQuery, (), (lodging, from, to, as_of))

/// Returns a row for each night.
Result<std::vector<ForecastRow>> forecast_report(pg::Connection& db, const ForecastQuery& query, Instant now);
/// Returns a row each for 7, 30 and 60 days ahead.
Result<std::vector<forecast::Backtest>> backtest_report(pg::Connection& db, const BacktestQuery& query, Instant now);

}  // namespace posada::queries
