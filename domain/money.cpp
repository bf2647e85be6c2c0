#include "domain/money.hpp"

#include <unicode/ucurr.h>

#include <algorithm>
#include <limits>
#include <stdexcept>

#include "domain/unicode.hpp"

namespace posada {
namespace {

using Wide = __int128;

constexpr int max_decimals = 18;
constexpr Wide max_minor = std::numeric_limits<std::int64_t>::max();

Wide power_of_ten(int exponent) {
    Wide power = 1;
    while (exponent-- > 0) power *= 10;
    return power;
}

/// Packs a currency code into a table index, with five bits per letter.
constexpr std::size_t number_of(std::string_view code) {
    std::size_t number = 0;
    for (const char letter : code.substr(0, 3)) number = (number << 5U) | (static_cast<unsigned>(letter) & 0x1FU);
    return number;
}

/// Cuts `text` at the first of `marks` and returns what followed it.
std::optional<std::string_view> cut_at(std::string_view& text, std::string_view marks) {
    const auto* at = std::ranges::find_first_of(text, marks);
    if (at == text.end()) return std::nullopt;
    const std::string_view tail(at + 1, text.end());
    text = {text.begin(), at};
    return tail;
}

}  // namespace

Parsed<Currency> Currency::parse(std::string_view code) {
    const auto is_letter = [](char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; };
    if (code.size() != 3 || !std::ranges::all_of(code, is_letter)) return must("be an ISO 4217 code such as USD");
    Currency currency;
    std::ranges::transform(code, currency.code_.begin(), [](char c) { return static_cast<char>(c & ~0x20); });
    return currency;
}

bool Currency::is_known() const {
    if (text() == "XCG" || text() == "ZWG") return true;  // newer than Debian 12's ICU
    if (text() == "XXX" || text() == "XTS") return false;
    const std::u16string wide(code_.begin(), code_.end());
    UErrorCode status = U_ZERO_ERROR;
    return ucurr_isAvailable(wide.c_str(), U_DATE_MIN, U_DATE_MAX, &status) != 0;
}

int Currency::decimals() const {
    // These are ISO 4217's decimals. ICU's follow everyday use and change between its releases.
    static constexpr auto by_code = [] {
        std::array<std::uint8_t, 1U << 15U> table{};
        table.fill(2);
        const auto set = [&](std::string_view codes, std::uint8_t digits) {
            for (std::size_t at = 0; at < codes.size(); at += 4) table.at(number_of(codes.substr(at))) = digits;
        };
        set("BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF", 0);
        set("BHD IQD JOD KWD LYD OMR TND", 3);
        set("CLF UYW", 4);
        return table;
    }();
    return by_code.at(number_of(text()));
}

Parsed<Money> Money::parse(std::string_view text) {
    const bool negative = text.starts_with('-');
    auto whole = text.substr(negative ? 1 : 0);
    auto power = cut_at(whole, "eE").value_or("0");
    const auto fraction = cut_at(whole, ".");
    if (power.starts_with('+')) power.remove_prefix(1);
    const auto exponent = parse_integer<std::int16_t>(power);
    if (!is_all_digits(whole) || (fraction && !is_all_digits(*fraction)) || !exponent) {
        return must("be a decimal number such as 120.50");
    }

    auto digits = std::string(whole).append(fraction.value_or(""));
    auto decimals = static_cast<std::int64_t>(fraction.value_or("").size()) - *exponent;
    if (decimals < 0) digits.append(static_cast<std::size_t>(-std::exchange(decimals, 0)), '0');
    for (; decimals > 4 && digits.size() > 1 && digits.back() == '0'; --decimals) digits.pop_back();
    const auto minor = parse_integer<std::int64_t>(digits);
    if (!minor || decimals > max_decimals) return must("have fewer digits");
    return Money{.minor = negative ? -*minor : *minor, .decimals = static_cast<int>(decimals)};
}

std::string Money::text() const {
    auto digits = std::to_string(minor < 0 ? -minor : minor);
    const auto places = static_cast<std::size_t>(decimals);
    if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
    if (places > 0) digits.insert(digits.size() - places, 1, '.');
    return minor < 0 ? '-' + digits : digits;
}

std::optional<Money> Money::with_decimals(int wanted) const {
    const Wide widened = minor * power_of_ten(wanted - decimals);
    const Wide divisor = power_of_ten(decimals - wanted);
    if (widened % divisor != 0 || widened > max_minor || -widened > max_minor) return std::nullopt;
    return Money{.minor = static_cast<std::int64_t>(widened / divisor), .decimals = wanted};
}

Parsed<Money> Money::as_price_in(Currency currency) const {
    const Money highest{.minor = max_price, .decimals = currency.decimals()};
    if (minor < 0) return must("not be negative");
    if (*this > highest) return must(fmt::format("be at most {}", highest.text()));
    if (const auto price = with_decimals(currency.decimals())) return *price;
    return must(fmt::format("have at most {} decimals in {}", currency.decimals(), currency.text()));
}

Money Money::scaled(std::int64_t numerator, std::int64_t denominator, Currency currency) const {
    const int wanted = currency.decimals();
    const Wide above = Wide{minor} * numerator * power_of_ten(wanted - decimals);
    const Wide below = denominator * power_of_ten(decimals - wanted);
    const Wide doubled = (2 * above) + below;
    // A 128-bit division is slow, and seldom needed.
    const bool narrow = doubled >= 0 && doubled <= max_minor && 2 * below <= max_minor;
    const Wide rounded =
        narrow ? static_cast<std::int64_t>(doubled) / static_cast<std::int64_t>(2 * below) : doubled / (2 * below);
    if (rounded > max_minor) throw std::overflow_error("an amount does not fit in 64 bits");
    return {.minor = static_cast<std::int64_t>(rounded), .decimals = wanted};
}

Money& Money::operator+=(Money other) {
    const int finest = std::max(decimals, other.decimals);
    const Wide sum = (minor * power_of_ten(finest - decimals)) + (other.minor * power_of_ten(finest - other.decimals));
    if (sum > max_minor) throw std::overflow_error("a sum does not fit in 64 bits");
    return *this = {.minor = static_cast<std::int64_t>(sum), .decimals = finest};
}

std::strong_ordering Money::operator<=>(const Money& other) const {
    if (decimals == other.decimals) return minor <=> other.minor;
    return minor * power_of_ten(other.decimals - decimals) <=> other.minor * power_of_ten(decimals - other.decimals);
}

}  // namespace posada
