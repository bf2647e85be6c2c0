#pragma once

#include <array>
#include <cstdint>

#include "domain/text_form.hpp"

namespace posada {

/// An ISO 4217 currency.
class Currency {
public:
    /// Checks the shape only, so that a stored event outlives any list of currencies. See `is_known`.
    static Parsed<Currency> parse(std::string_view code);
    static TextShape shape() { return {.pattern = "^[A-Za-z]{3}$", .example = "USD"}; }
    [[nodiscard]] std::string_view text() const { return {code_.data(), code_.size()}; }

    [[nodiscard]] bool is_known() const;
    /// The digits of its minor unit: 2 for USD, 0 for JPY, 3 for KWD.
    [[nodiscard]] int decimals() const;

    auto operator<=>(const Currency&) const = default;

private:
    std::array<char, 3> code_{'U', 'S', 'D'};
};

/// An exact amount: `minor` units of one 10^`decimals`th. Arithmetic is between amounts of one currency.
struct Money {
    std::int64_t minor = 0;
    int decimals = 0;

    /// The most that a price or an imported total may be, in minor units; no stay's total can then overflow.
    static constexpr std::int64_t max_price = 1'000'000'000'000;

    static Money zero(Currency currency) { return {.minor = 0, .decimals = currency.decimals()}; }

    /// Reads a JSON number or a plain decimal exactly, keeping the decimals as they were written.
    static Parsed<Money> parse(std::string_view text);
    static TextShape shape() { return {.pattern = R"(^-?\d+(\.\d+)?$)", .example = "120.00", .numeric = true}; }
    [[nodiscard]] std::string text() const;

    /// The same amount with that many decimals, if that loses nothing.
    [[nodiscard]] std::optional<Money> with_decimals(int wanted) const;
    /// The amount as a price in that currency: not negative, not finer than its minor unit, at most `max_price`.
    [[nodiscard]] Parsed<Money> as_price_in(Currency currency) const;
    /// amount × numerator / denominator in that currency's minor unit, rounded half up.
    [[nodiscard]] Money scaled(std::int64_t numerator, std::int64_t denominator, Currency currency) const;

    Money& operator+=(Money other);
    /// Compares values: 1.5 equals 1.50.
    std::strong_ordering operator<=>(const Money& other) const;
    bool operator==(const Money& other) const { return std::is_eq(*this <=> other); }
};

}  // namespace posada
