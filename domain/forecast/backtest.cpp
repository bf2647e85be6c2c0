#include "domain/forecast/backtest.hpp"

#include <algorithm>
#include <cmath>

#include "domain/forecast/estimate.hpp"

namespace posada::forecast {
namespace {

/// A mean that is unknown if any of its values is.
class StrictMean {
public:
    void add(std::optional<double> value) {
        ++count_;
        sum_ = sum_ && value ? std::optional(*sum_ + *value) : std::nullopt;
    }
    [[nodiscard]] std::optional<double> value() const {
        return sum_ && count_ > 0 ? std::optional(*sum_ / count_) : std::nullopt;
    }

private:
    std::optional<double> sum_ = 0;
    int count_ = 0;
};

/// The usual ways to forecast a night by hand, on the day that is `lead` before it.
struct Textbook {
    const Books& books;
    Date night;
    Days lead;

    [[nodiscard]] double on_the_books() const { return sold(night, night - lead); }

    [[nodiscard]] std::optional<double> last_year() const {
        if (night - year_of_weeks < books.first_night) return std::nullopt;
        return sold(night - year_of_weeks, night - lead);
    }

    [[nodiscard]] std::optional<double> last_year_pickup() const { return with_pickup_of(night - year_of_weeks); }

    [[nodiscard]] std::optional<double> recent_pickup() const {
        const Days week(7);
        const auto latest = night - (week * ((lead / week) + 1));
        StrictMean mean;
        for (int weeks = 0; weeks < 8; ++weeks) mean.add(with_pickup_of(latest - (week * weeks)));
        return mean.value();
    }

    [[nodiscard]] std::optional<double> with_pickup_of(Date past) const {
        if (past < books.first_night || past - lead < books.first_day) return std::nullopt;
        return on_the_books() + sold(past, night - lead) - sold(past, past - lead);
    }

    [[nodiscard]] double sold(Date of, Date day) const { return static_cast<double>(books.of(of, day).sold); }
};

std::optional<double> in_hundredths(std::optional<double> value) {
    return value ? std::optional(std::round(*value * 100) / 100) : std::nullopt;
}

std::optional<double> ratio_to_best(const StrictMean& own, std::initializer_list<StrictMean> others) {
    double best = std::numeric_limits<double>::infinity();
    for (const auto& other : others) best = std::min(best, other.value().value_or(best));
    const auto error = own.value();
    return error && best > 0 ? std::optional(*error / best) : std::nullopt;
}

}  // namespace

Backtest backtest(const Books& books, const std::vector<Date>& nights, Days lead, Date today) {
    int compared = 0;
    StrictMean own;
    StrictMean on_the_books;
    StrictMean last_year;
    StrictMean last_year_pickup;
    StrictMean recent_pickup;
    StrictMean inside;
    for (const auto night : nights) {
        const auto guess = estimate(books, night, night - lead);
        if (!guess) continue;
        const auto truth = books.of(night, today).sold;
        const auto error = [&](std::optional<double> rooms) {
            return rooms ? std::optional(std::abs(*rooms - static_cast<double>(truth))) : std::nullopt;
        };
        const Textbook textbook{.books = books, .night = night, .lead = lead};
        ++compared;
        own.add(error(static_cast<double>(guess->rooms)));
        on_the_books.add(error(textbook.on_the_books()));
        last_year.add(error(textbook.last_year()));
        last_year_pickup.add(error(textbook.last_year_pickup()));
        recent_pickup.add(error(textbook.recent_pickup()));
        inside.add(guess->low <= truth && truth <= guess->high ? 1 : 0);
    }
    return {.days_ahead = static_cast<int>(lead.count()),
            .nights = compared,
            .forecast_error = in_hundredths(own.value()),
            .books_error = in_hundredths(on_the_books.value()),
            .last_year_error = in_hundredths(last_year.value()),
            .last_year_pickup_error = in_hundredths(last_year_pickup.value()),
            .recent_pickup_error = in_hundredths(recent_pickup.value()),
            .ratio = in_hundredths(ratio_to_best(own, {on_the_books, last_year, last_year_pickup, recent_pickup})),
            .inside_range = in_hundredths(inside.value())};
}

}  // namespace posada::forecast
