#include "workflows/imports/files/row_reader.hpp"

#include <boost/container_hash/hash.hpp>

#include "domain/unicode.hpp"
#include "workflows/imports/files/numbers.hpp"
#include "workflows/imports/files/words.hpp"

namespace posada::importing {
namespace {

Parsed<Name> read_code(std::string_view text) {
    const auto lower = ascii_lower(text);
    const auto exponent = lower.find("e+");
    if (exponent != std::string::npos && is_all_digits(text.substr(exponent + 2)) &&
        lower.find_first_not_of("0123456789.,") == exponent) {
        return std::unexpected("has been rounded by a spreadsheet; format the column as text and fill it again");
    }
    // A tool that took the column for numbers writes 123 as 123.0.
    if (text.ends_with(".0") && is_all_digits(text.substr(0, text.size() - 2))) text.remove_suffix(2);
    return Name::parse(text);
}

}  // namespace

Cell RowReader::cell(Field field) {
    if (!sheet.mapping[field].exists()) return {};
    auto found = sheet.cell(row_, field);
    boost::hash_combine(fingerprint_, std::hash<std::string>{}(found.text));
    using enum Field;
    constexpr std::array joinable{images, category, description, spot_description, confirmation_message, address, phone,
                                  email,  lat_lon,  lon_lat,     amenities};
    if (found.several && std::ranges::find(joinable, field) == joinable.end()) {
        fail(field, "must be one value, and not several");
        return {};
    }
    if (!is_spreadsheet_error(found.text)) return found;
    fail(field, "holds a spreadsheet's error, or a formula without its result");
    return {};
}

std::string RowReader::text_in(std::size_t column) {
    auto text = text_at(row_, column);
    boost::hash_combine(fingerprint_, std::hash<std::string>{}(text));
    return text;
}

std::optional<Name> RowReader::code(Field field) {
    return read(field, read_code);
}

std::optional<Money> RowReader::amount(Field field, std::optional<Currency> currency) {
    const auto found = cell(field);
    if (found.text.empty() || found.text == "NA") return std::nullopt;
    // In a currency with three decimals, a point before three digits is the decimal mark.
    const bool thousandths = currency && currency->decimals() == 3 && !found.text.contains(',');
    return accept(field, read_number(found, thousandths && !sheet.decimal ? DecimalMark::point : sheet.decimal));
}

std::optional<Currency> RowReader::currency_of(Field amount_field) {
    const auto stated = read(Field::currency, read_currency);
    const auto amount_cell = cell(amount_field);
    const auto beside = currency_named_in(amount_cell.text);
    if (stated && beside && stated != beside) fail(amount_field, fmt::format("must be in {}", stated->text()));
    if (stated || amount_cell.text.empty()) return stated;
    return beside ? beside : sheet.currency;
}

std::optional<Moment> RowReader::moment(Field field) {
    if (sheet.cell(row_, field).text == "NA") return std::nullopt;
    return read(field, [&](std::string_view text) { return read_moment(text, sheet.dates); });
}

void RowReader::remark(std::string_view warning) {
    if (std::ranges::find(remarks, warning) == remarks.end()) remarks.emplace_back(warning);
}

void RowReader::require(Field field, bool present) {
    if (!present && !errors.has_error_in(name_of(field))) fail(field, "is required");
}

std::optional<int> RowReader::whole_number(Field field, int min, int max) {
    const auto found = cell(field);
    if (found.text.empty() || found.text == "NA") return std::nullopt;
    auto number = parse_integer<std::int64_t>(found.text);
    if (!number) {
        const auto decimal = read_number(found, sheet.decimal);
        if (!decimal && !decimal.error().starts_with("must"))
            return accept<int>(field, std::unexpected(decimal.error()));
        if (const auto whole = decimal ? decimal->with_decimals(0) : std::nullopt) number = whole->minor;
    }
    if (number && *number >= min && *number <= max) return static_cast<int>(*number);
    return accept<int>(field, must(fmt::format("be a whole number from {} to {}", min, max)));
}

}  // namespace posada::importing
