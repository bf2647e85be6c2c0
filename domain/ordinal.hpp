#pragma once

#include <fmt/format.h>

#include <compare>
#include <concepts>
#include <limits>

namespace posada {

/// A place in a sequence, such as an event's position or a reservation's version. Ordinals of different kinds do not
/// convert to each other or compare with each other. Subtracting two of the same kind gives a plain number.
template <class Kind, std::signed_integral Number>
struct Ordinal {
    Number value = 0;

    constexpr Ordinal() = default;
    constexpr explicit Ordinal(Number number) : value(number) {}
    static constexpr Ordinal max() { return Ordinal(std::numeric_limits<Number>::max()); }

    constexpr Ordinal operator+(Number steps) const { return Ordinal(value + steps); }
    constexpr Ordinal operator-(Number steps) const { return Ordinal(value - steps); }
    constexpr Number operator-(Ordinal earlier) const { return value - earlier.value; }
    constexpr Ordinal& operator+=(Number steps) { return *this = *this + steps; }
    constexpr Ordinal& operator++() { return *this += 1; }
    constexpr Ordinal operator++(int) { return Ordinal(value++); }

    constexpr auto operator<=>(const Ordinal&) const = default;
    constexpr bool operator==(const Ordinal&) const = default;
    constexpr auto operator<=>(Number number) const { return value <=> number; }
    constexpr bool operator==(Number number) const { return value == number; }
};

/// JSON, SQL and snapshots hold an ordinal as its number.
template <class T>
inline constexpr bool is_ordinal = false;
template <class Kind, class Number>
inline constexpr bool is_ordinal<Ordinal<Kind, Number>> = true;

}  // namespace posada

template <class Kind, class Number>
struct fmt::formatter<posada::Ordinal<Kind, Number>> : fmt::formatter<Number> {
    auto format(posada::Ordinal<Kind, Number> ordinal, format_context& context) const {
        return fmt::formatter<Number>::format(ordinal.value, context);
    }
};
