#include "workflows/imports/files/numbers.hpp"

#include <unicode/ucurr.h>

#include <algorithm>

#include "domain/unicode.hpp"
#include "workflows/imports/files/cell_text.hpp"
#include "workflows/imports/files/vocabulary.hpp"

namespace posada::importing {
namespace {

constexpr std::string_view decimal_digits = "0123456789";

/// A number's digits and separators, without its sign and unit.
struct Figure {
    std::string digits;
    bool negative = false;
};

bool is_unit_word(std::string_view word) {
    if (const auto code = Currency::parse(word); code && code->is_known()) return true;
    return words_for("units").has(word);
}

/// Whether the text around a number is only known units. Anything else could change the meaning, as in `2k` or
/// `from 80`.
bool is_only_units(std::string_view text) {
    if (text.find_first_of("<>~=") != std::string_view::npos) return false;
    const auto words = words_of(text);
    return words.empty() || std::ranges::all_of(split(words, ' '), is_unit_word);
}

std::optional<Figure> figure_in(std::string_view written) {
    if (written.find_first_not_of("0123456789.,") == std::string_view::npos) return Figure{std::string(written)};
    const auto text = fold(written);
    auto first = text.find_first_of(decimal_digits);
    if (first == std::string::npos) return std::nullopt;
    const auto is_mark = [&](std::size_t at) { return text[at] == '.' || text[at] == ','; };
    if (first > 0 && is_mark(first - 1) && (first == 1 || text[first - 2] < 'a')) --first;
    const auto end = text.find_last_of(decimal_digits) + 1;
    // In `80,-` the dash means zero cents, not a minus.
    const bool dashed = text.substr(end).starts_with(",-") || text.substr(end).starts_with(".-");
    const auto around = text.substr(0, first) + ' ' + text.substr(dashed ? end + 2 : end);
    if (!is_only_units(around)) return std::nullopt;
    const bool minus = around.contains('-') || around.contains("−") || around.contains("–");
    return Figure{.digits = text.substr(first, end - first),
                  .negative = minus || (text.substr(0, first).contains('(') && text.substr(end).contains(')'))};
}

/// Converts the digits to a plain decimal, if they are valid with that decimal mark and grouped only in threes.
std::optional<std::string> plain_decimal(std::string_view digits, DecimalMark mark) {
    const auto parts = split(digits, mark == DecimalMark::point ? '.' : ',');
    if (parts.size() > 2) return std::nullopt;
    std::string whole(parts.front().empty() && parts.size() == 2 ? "0" : parts.front());
    const char grouping = mark == DecimalMark::point ? ',' : '.';
    std::ranges::replace_if(whole, [&](char c) { return c == ' ' || c == '\''; }, grouping);
    const auto groups = split(whole, grouping);
    if (groups.size() > 1) {
        if (groups.front().empty() || groups.front().size() > 3 || whole.starts_with('0')) return std::nullopt;
        if (!std::all_of(groups.begin() + 1, groups.end(), [](auto group) { return group.size() == 3; })) return {};
    }
    std::erase(whole, grouping);
    const auto fraction = parts.size() == 2 ? parts.back() : std::string_view();
    if (whole.empty() || (whole + std::string(fraction)).find_first_not_of(decimal_digits) != std::string::npos) {
        return std::nullopt;
    }
    return fraction.empty() ? whole : fmt::format("{}.{}", whole, fraction);
}

}  // namespace

Parsed<Money> read_number(const Cell& cell, std::optional<DecimalMark> mark) {
    if (cell.exact) return Money::parse(cell.text);
    const auto not_a_number = [] { return must("be a number such as 120 or 120.50"); };
    const auto figure = figure_in(cell.text);
    if (!figure) return not_a_number();
    const auto by_point = plain_decimal(figure->digits, DecimalMark::point);
    const auto by_comma = plain_decimal(figure->digits, DecimalMark::comma);
    if (!by_point && !by_comma) {
        const auto with_exponent = Money::parse(cell.text);
        return with_exponent ? with_exponent : not_a_number();
    }
    if (by_point && by_comma && by_point != by_comma && !mark) {
        return std::unexpected(fmt::format("is {}, which is {} with --decimal point and {} with --decimal comma",
                                           figure->digits, *by_point, *by_comma));
    }
    const auto& plain = by_point && (!by_comma || mark != DecimalMark::comma) ? *by_point : *by_comma;
    return Money::parse(figure->negative ? '-' + plain : plain);
}

std::optional<DecimalMark> mark_shown_by(std::string_view text) {
    const auto figure = text.find_first_of(".,") != std::string_view::npos ? figure_in(text) : std::nullopt;
    if (!figure) return std::nullopt;
    const bool by_point = plain_decimal(figure->digits, DecimalMark::point).has_value();
    const bool by_comma = plain_decimal(figure->digits, DecimalMark::comma).has_value();
    if (by_point == by_comma) return std::nullopt;
    return by_point ? DecimalMark::point : DecimalMark::comma;
}

bool is_written_with_dollar_sign(Currency currency) {
    const std::u16string code(currency.text().begin(), currency.text().end());
    UErrorCode status = U_ZERO_ERROR;
    std::int32_t length = 0;
    const auto* symbol = ucurr_getName(code.c_str(), "en", UCURR_NARROW_SYMBOL_NAME, nullptr, &length, &status);
    return U_SUCCESS(status) != 0 && std::u16string_view(symbol, length).contains(u'$');
}

std::optional<Currency> currency_named_in(std::string_view text) {
    if (text.find_first_not_of("0123456789.,- ") == std::string_view::npos) return std::nullopt;
    const auto named = [](std::string_view code) { return Currency::parse(code).value(); };
    const auto lower = ascii_lower(text);
    if (lower.contains("€") || lower.contains("euro")) return named("EUR");
    if (lower.contains("zł")) return named("PLN");
    if (lower.contains("£")) return named("GBP");
    if (lower.contains("us$") || lower.contains("u$s")) return named("USD");
    if (lower.starts_with("r$")) return named("BRL");
    if (lower.starts_with("$u") && !lower.starts_with("$us")) return named("UYU");
    auto words = words_of(text);
    std::ranges::replace_if(words, [](char c) { return decimal_digits.contains(c); }, ' ');
    for (const auto word : split(words, ' ')) {
        // These codes are also everyday words, so they count only in capitals.
        if (is_among(word, "all|top|try|pen|cup|mad|gel|bob|sos") && !text.contains(Currency::parse(word)->text())) {
            continue;
        }
        if (const auto code = Currency::parse(word); code && code->is_known()) return *code;
    }
    return std::nullopt;
}

}  // namespace posada::importing
