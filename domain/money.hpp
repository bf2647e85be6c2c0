#pragma once

#include <array>
#include <cstdint>

#include "domain/text_form.hpp"

namespace posada {

/// An ISO 4217 currency.
class Currency {
public:
    /// Checks only for three letters, so stored events stay readable if the currency list changes. See `is_known`.
    static Parsed<Currency> parse(std::string_view code);
    static TextShape shape() { return {.pattern = "^[A-Za-z]{3}$", .example = "USD"}; }
    [[nodiscard]] std::string_view text() const { return {code_.data(), code_.size()}; }

    [[nodiscard]] bool is_known() const;
    /// The number of decimals in the minor unit: 2 for USD, 0 for JPY, 3 for KWD.
    [[nodiscard]] int decimals() const;

    auto operator<=>(const Currency&) const = default;

private:
    std::array<char, 3> code_{'U', 'S', 'D'};
};

/// An exact amount, equal to `minor` / 10^`decimals`. Both operands of any arithmetic must be in the same currency.
struct Money {
    std::int64_t minor = 0;
    int decimals = 0;

    /// The maximum for a price or an imported total, in minor units. It keeps a stay's total from overflowing.
    static constexpr std::int64_t max_price = 1'000'000'000'000;

    static Money zero(Currency currency) { return {.minor = 0, .decimals = currency.decimals()}; }

    /// Reads a JSON number or a plain decimal exactly, keeping the decimals as they were written.
    static Parsed<Money> parse(std::string_view text);
    static TextShape shape() { return {.pattern = R"(^-?\d+(\.\d+)?$)", .example = "120.00", .numeric = true}; }
    [[nodiscard]] std::string text() const;

    /// The same amount with `wanted` decimals, or empty if it cannot be represented exactly.
    [[nodiscard]] std::optional<Money> with_decimals(int wanted) const;
    /// Converts the amount to a price in that currency. It fails if the amount is negative, has more decimals than the
    /// currency, or exceeds `max_price`.
    [[nodiscard]] Parsed<Money> as_price_in(Currency currency) const;
    /// amount × numerator / denominator in that currency's minor unit, rounded half up.
    [[nodiscard]] Money scaled(std::int64_t numerator, std::int64_t denominator, Currency currency) const;

    Money& operator+=(Money other);
    Money& operator-=(Money other) { return *this += -other; }
    Money operator-() const { return {.minor = -minor, .decimals = decimals}; }
    friend Money operator+(Money one, Money other) { return one += other; }
    friend Money operator-(Money one, Money other) { return one -= other; }
    /// Compares values: 1.5 equals 1.50.
    std::strong_ordering operator<=>(const Money& other) const;
    bool operator==(const Money& other) const { return std::is_eq(*this <=> other); }
};

}  // namespace posada
