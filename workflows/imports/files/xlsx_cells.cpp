#include "workflows/imports/files/xlsx_cells.hpp"

#include <unicode/unistr.h>

#include <algorithm>
#include <map>

#include "domain/unicode.hpp"
#include "workflows/imports/files/dates.hpp"

namespace posada::importing {
namespace {

/// Decodes escapes such as `_x000D_`, which represent characters that XML cannot hold.
std::string without_escapes(const std::string& text) {
    std::string plain;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const auto rest = std::string_view(text).substr(at);
        const bool escape = rest.size() >= 7 && rest.starts_with("_x") && rest[6] == '_';
        if (const auto code = escape ? parse_integer<std::uint16_t>(rest.substr(2, 4), 16) : std::nullopt) {
            icu::UnicodeString(static_cast<char16_t>(*code)).toUTF8String(plain);
            at += 6;
        } else {
            plain += text[at];
        }
    }
    return plain;
}

/// The text of an `si` or `is` element, which holds plain text or runs of formatted text. Phonetic hints are left out.
std::string rich_text(pugi::xml_node item) {
    std::string text;
    for (const auto child : item.children()) {
        const auto name = local_name(child.name());
        if (name == "t") text += text_in(child);
        if (name == "r") text += text_in(child_named(child, "t"));
    }
    return without_escapes(text);
}

/// A number format without its literal text, colours and locales.
std::string format_symbols(std::string_view code) {
    std::string symbols;
    for (std::size_t at = 0; at < code.size(); ++at) {
        if (code[at] == '"' || code[at] == '[') {
            at = std::min(code.find(code[at] == '[' ? ']' : '"', at + 1), code.size());
        } else if (std::string_view("\\_*").contains(code[at])) {
            ++at;
        } else {
            symbols += code[at];
        }
    }
    return ascii_lower(symbols.substr(0, 40));
}

bool is_built_in_date(int id) {
    return (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
}

Cell number_cell(std::string_view stored, std::string_view format, bool from_1904) {
    double number = 0;
    const auto [end, error] = std::from_chars(stored.begin(), stored.end(), number);
    if (error != std::errc{} || end != stored.end()) return {.text = std::string(stored)};
    if (format.contains('d') || format.contains('y')) {
        constexpr int days_from_1900_to_1904 = 1462;
        if (const auto moment = moment_of_serial(number + (from_1904 ? days_from_1900_to_1904 : 0))) {
            return {.text = moment->text()};
        }
    }
    const auto all_among = [](std::string_view text, std::string_view allowed) {
        return text.find_first_not_of(allowed) == std::string_view::npos;
    };
    if (all_among(stored, "0123456789")) {
        // A format such as 00000 is how a spreadsheet keeps a code's leading zeros.
        return {.text = fmt::format("{:0>{}}", stored, all_among(format, "0") ? format.size() : 0), .exact = true};
    }
    // A spreadsheet shows 15 digits; the rest is binary noise, as in 119.99000000000001.
    return {.text = fmt::format("{:.15g}", number), .exact = true};
}

}  // namespace

void CellBook::read_strings(pugi::xml_node shared_strings) {
    for (const auto item : shared_strings.children()) {
        if (local_name(item.name()) == "si") strings.push_back(rich_text(item));
    }
}

void CellBook::read_formats(pugi::xml_node style_sheet) {
    std::map<int, std::string> custom;
    const auto format_id = [](pugi::xml_node node) {
        return parse_integer<int>(attribute_named(node, "numFmtId")).value_or(0);
    };
    for (const auto format : child_named(style_sheet, "numFmts").children()) {
        custom[format_id(format)] = format_symbols(attribute_named(format, "formatCode"));
    }
    for (const auto style : child_named(style_sheet, "cellXfs").children()) {
        const auto own = custom.find(format_id(style));
        const std::string built_in = is_built_in_date(format_id(style)) ? "ymd" : "";
        formats.push_back(own != custom.end() ? own->second : built_in);
    }
}

Result<Cell> CellBook::cell(pugi::xml_node element) const {
    const auto type = attribute_named(element, "t");
    if (type == "inlineStr") return Cell{.text = rich_text(child_named(element, "is"))};
    const auto stored = text_in(child_named(element, "v"));
    if (type == "str") return Cell{.text = without_escapes(stored)};
    // A program that writes formulas without evaluating them leaves no result to read.
    if (stored.empty()) return Cell{.text = child_named(element, "f").empty() ? "" : "#VALUE!"};
    if (type == "b") return Cell{.text = stored == "0" ? "false" : "true"};
    if (type == "s") {
        const auto index = parse_integer<std::size_t>(trim(stored));
        if (!index || *index >= strings.size()) return unreadable("is a damaged workbook: a cell's text is missing");
        return Cell{.text = strings[*index]};
    }
    if (!type.empty() && type != "n") return Cell{.text = stored};
    const auto style = parse_integer<std::size_t>(attribute_named(element, "s")).value_or(0);
    return number_cell(trim(stored), style < formats.size() ? std::string_view(formats[style]) : "", counts_from_1904);
}

}  // namespace posada::importing
