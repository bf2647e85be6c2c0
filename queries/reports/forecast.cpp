#include "queries/reports/forecast.hpp"

#include <algorithm>
#include <array>

#include "domain/forecast/estimate.hpp"
#include "queries/reports/past_books.hpp"

namespace posada::queries {
namespace {

constexpr int max_forecast_nights = 366;
constexpr std::array backtest_leads{Days(7), Days(30), Days(60)};

Result<std::vector<Date>> nights_asked(Date from, Date to) {
    FieldErrors errors;
    check_range(from, to, max_forecast_nights, errors);
    if (!errors.empty()) return invalid(std::move(errors));
    return dates_through(from, to);
}

/// A forecast also looks at the night on either side.
Stay with_neighbours(Date first, Date last) {
    return {.check_in = first - Days(1), .check_out = last + Days(2)};
}

ForecastRow forecast_row(const forecast::Books& books, Date night, Date today) {
    const auto standing = books.of(night, today);
    ForecastRow row{.date = night, .on_the_books = standing.sold};
    if (standing.rooms != forecast::Standing::uncounted) row.rooms = standing.rooms;
    if (const auto then = night - forecast::year_of_weeks; then >= books.first_night && then < today)
        row.last_year = books.of(then, today).sold;
    if (night < today) {
        row.basis = ForecastBasis::past_night;
        row.forecast = row.low = row.high = standing.sold;
    } else if (const auto guess = forecast::estimate(books, night, today)) {
        row.basis = ForecastBasis::history;
        std::tie(row.forecast, row.low, row.high) = std::tie(guess->rooms, guess->low, guess->high);
    }
    return row;
}

}  // namespace

Result<std::vector<ForecastRow>> forecast_report(pg::Connection& db, const ForecastQuery& query, Instant now) {
    const pg::Transaction one_state(db, pg::Transaction::snapshot);
    const auto view = TRY(viewpoint_of(db, query.lodging, std::min(now, query.as_of.value_or(now))));
    const auto from = query.from.value_or(view.today);
    const auto nights = TRY(nights_asked(from, query.to.value_or(std::min(from + Days(89), latest_date))));
    const auto books = read_past_books(db, view,
                                       {with_neighbours(view.today - forecast::memory, view.today),
                                        with_neighbours(from - forecast::year_of_weeks, nights.back())});
    std::vector<ForecastRow> rows;
    rows.reserve(nights.size());
    for (const auto night : nights) rows.push_back(forecast_row(books, night, view.today));
    return rows;
}

Result<std::vector<forecast::Backtest>> backtest_report(pg::Connection& db, const BacktestQuery& query, Instant now) {
    const pg::Transaction one_state(db, pg::Transaction::snapshot);
    const auto view = TRY(viewpoint_of(db, query.lodging, std::min(now, query.as_of.value_or(now))));
    const auto to = query.to.value_or(std::min(view.today - Days(1), query.from.value_or(view.today) + Days(364)));
    if (to >= view.today) return invalid("to", fmt::format("must be a night before {}", to_text(view.today)));
    const auto nights = TRY(nights_asked(query.from.value_or(to - Days(364)), to));
    const auto books =
        read_past_books(db, view, {with_neighbours(nights.front() - backtest_leads.back() - forecast::memory, to)});
    std::vector<forecast::Backtest> rows;
    rows.reserve(backtest_leads.size());
    for (const auto lead : backtest_leads) rows.push_back(forecast::backtest(books, nights, lead, view.today));
    return rows;
}

}  // namespace posada::queries
