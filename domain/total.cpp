#include "domain/total.hpp"

#include <fmt/format.h>

#include "domain/unicode.hpp"

namespace posada {
namespace {

/// Multiplies by ten for each place. Fewer than one place changes nothing.
__int128 shifted(__int128 number, int places) {
    while (places-- > 0) number *= 10;
    return number;
}

}  // namespace

Parsed<Total> Total::parse(std::string_view text) {
    constexpr std::size_t max_digits = 32;
    const bool negative = text.starts_with('-');
    std::string digits(text.substr(negative ? 1 : 0));
    Total total;
    if (const auto point = digits.find('.'); point != std::string::npos) {
        digits.erase(point, 1);
        total.decimals = static_cast<int>(digits.size() - point);
    }
    if (!is_all_digits(digits) || digits.size() > max_digits) return must("be a decimal number such as 120.50");
    for (const char digit : digits) total.minor = (total.minor * 10) + (negative ? '0' - digit : digit - '0');
    return total;
}

std::string Total::text() const {
    auto digits = fmt::format("{:0{}}", minor < 0 ? -minor : minor, decimals + 1);
    if (decimals > 0) digits.insert(digits.size() - decimals, 1, '.');
    return minor < 0 ? '-' + digits : digits;
}

Total Total::per(std::int64_t count, Currency currency) const {
    const int wanted = currency.decimals();
    const auto below = shifted(count, decimals - wanted);
    const auto size = ((2 * shifted(minor < 0 ? -minor : minor, wanted - decimals)) + below) / (2 * below);
    return {.minor = minor < 0 ? -size : size, .decimals = wanted};
}

Total& Total::operator+=(Total other) {
    const int finest = std::max(decimals, other.decimals);
    minor = shifted(minor, finest - decimals) + shifted(other.minor, finest - other.decimals);
    decimals = finest;
    return *this;
}

}  // namespace posada
