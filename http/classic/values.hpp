#pragma once

#include "domain/ids.hpp"
#include "domain/json/fields.hpp"
#include "domain/money.hpp"

// Values as .NET reads and writes them.
namespace posada::http::classic {

/// A UUID in upper or lower case, with or without hyphens, braces and surrounding spaces.
struct Guid {
    Uuid uuid;

    static Parsed<Guid> parse(std::string_view text);
    static TextShape shape() { return Uuid::shape(); }
    [[nodiscard]] std::string text() const { return uuid.text(); }
};

/// A date in ISO 8601, as `3/10/2031`, or in English such as `Mon Mar 10 2031`. Any time of day is dropped. A value
/// that ends in `.000Z` is a browser's local midnight, and is rounded to the nearest midnight in UTC.
struct DateTime {
    Date date{std::chrono::year(1) / 1 / 1};
    /// The text exactly as it was sent.
    std::string spelling = "0001-01-01T00:00:00";

    static Parsed<DateTime> parse(std::string_view text);
    static TextShape shape() { return {}; }
    [[nodiscard]] std::string text() const { return spelling; }
};

/// Formats a date as `2031-03-10T00:00:00`. There is no zone, so a browser shows the same day wherever it is.
std::string local_midnight(Date date);

/// Formats an amount as a JSON number that always has a fraction and no needless digits: `80.0`, `299.98`.
json::Raw as_float(Money amount);

/// The mean, rounded half to even to two decimals, or 0 if there are no scores.
Money mean_score(int sum, int count);

}  // namespace posada::http::classic
