#pragma once

#include "domain/money.hpp"

namespace posada {

/// A sum of amounts in one currency, as reports have. A few hundred of the dearest stays would overflow a Money.
struct Total {
    __int128 minor = 0;
    int decimals = 0;

    static Total of(Money amount) { return {.minor = amount.minor, .decimals = amount.decimals}; }
    /// Reads a plain decimal.
    static Parsed<Total> parse(std::string_view text);
    static TextShape shape() { return Money::shape(); }
    [[nodiscard]] std::string text() const;

    /// The total divided by `count`, in that currency's minor unit, rounded half up.
    [[nodiscard]] Total per(std::int64_t count, Currency currency) const;
    Total& operator+=(Total other);
    bool operator==(const Total&) const = default;
};

}  // namespace posada
