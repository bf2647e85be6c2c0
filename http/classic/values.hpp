#pragma once

#include "domain/ids.hpp"
#include "domain/json/fields.hpp"
#include "domain/money.hpp"

// Values as .NET reads and writes them.
namespace posada::http::classic {

/// In any case, with or without hyphens, braces and padding.
struct Guid {
    Uuid uuid;

    static Parsed<Guid> parse(std::string_view text);
    static TextShape shape() { return Uuid::shape(); }
    [[nodiscard]] std::string text() const { return uuid.text(); }
};

/// A date, perhaps with a time of day, which is dropped: ISO 8601, `3/10/2031`, or English such as `Mon Mar 10 2031`.
/// One that ends in `.000Z` is a browser's local midnight, and stands for the nearest midnight in UTC.
struct DateTime {
    Date date{std::chrono::year(1) / 1 / 1};
    /// As it was sent.
    std::string spelling = "0001-01-01T00:00:00";

    static Parsed<DateTime> parse(std::string_view text);
    static TextShape shape() { return {}; }
    [[nodiscard]] std::string text() const { return spelling; }
};

/// `2031-03-10T00:00:00`. With no zone, a browser shows that day wherever it is.
std::string local_midnight(Date date);

/// A JSON number that always has a fraction, and no noise: `80.0`, `299.98`.
json::Raw as_float(Money amount);

/// The mean to two decimals, half to even; 0 if there are no scores.
Money mean_score(int sum, int count);

}  // namespace posada::http::classic
