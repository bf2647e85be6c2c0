#include "workflows/imports/files/cell_text.hpp"

#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include <algorithm>

#include "domain/json/value.hpp"
#include "domain/unicode.hpp"

namespace posada::importing {
namespace {

std::string composed(std::string_view text) {
    auto wide = icu::UnicodeString::fromUTF8(text);
    icu::UnicodeString visible;
    for (std::int32_t at = 0; at < wide.length(); ++at) {
        const char16_t c = wide.charAt(at);
        if (c == u'\u200B' || c == u'\uFEFF') continue;
        visible.append(c == u'\u00A0' || c == u'\u202F' || c == u'\u2007' ? u' ' : c);
    }
    UErrorCode status = U_ZERO_ERROR;
    const auto* composing = icu::Normalizer2::getNFCInstance(status);
    std::string result;
    return (composing != nullptr ? composing->normalize(visible, status) : visible).toUTF8String(result);
}

std::string with_plain_line_ends(std::string_view text) {
    std::string plain;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (!text.substr(at).starts_with("\r\n")) plain += text[at] == '\r' ? '\n' : text[at];
    }
    return plain;
}

std::string with_humps_apart(std::string_view text) {
    std::string apart;
    char before = ' ';
    for (const char c : text) {
        if (before >= 'a' && before <= 'z' && c >= 'A' && c <= 'Z') apart += ' ';
        apart += before = c;
    }
    return apart;
}

}  // namespace

std::string cleaned(std::string_view text) {
    std::string held;
    if (!is_plain_ascii(text) && count_characters(text)) text = held = composed(text);
    text = trim(text);
    return text.contains('\r') ? with_plain_line_ends(text) : std::string(text);
}

std::string one_line(std::string_view text) {
    constexpr std::string_view breaks = "\t\n\v\f\r";
    std::string line;
    bool in_break = false;
    for (const char c : text) {
        if (breaks.contains(c) && !in_break) {
            line.erase(line.find_last_not_of(' ') + 1);
            line += ' ';
        }
        in_break = breaks.contains(c) || (in_break && c == ' ');
        if (!in_break) line += c;
    }
    return line;
}

std::string words_of(std::string_view text) {
    const auto apart = with_humps_apart(text);
    const auto wide = icu::UnicodeString::fromUTF8(is_plain_ascii(apart) ? ascii_lower(apart) : fold(apart));
    icu::UnicodeString words;
    bool in_gap = false;
    for (std::int32_t at = 0; at < wide.length(); at = wide.moveIndex32(at, 1)) {
        const bool in_word = u_isalnum(wide.char32At(at)) != 0;
        if (in_word && in_gap && words.length() > 0) words.append(u' ');
        if (in_word) words.append(wide.char32At(at));
        in_gap = !in_word;
    }
    std::string result;
    return words.toUTF8String(result);
}

bool is_among(std::string_view text, std::string_view choices) {
    if (text.empty()) return false;
    for (auto at = choices.find(text); at != std::string_view::npos; at = choices.find(text, at + 1)) {
        const auto end = at + text.size();
        if ((at == 0 || choices[at - 1] == '|') && (end == choices.size() || choices[end] == '|')) {
            return !text.contains('|');
        }
    }
    return false;
}

bool means_nothing(std::string_view text) {
    return is_among(
        text,
        "NULL|null|\\N|N/A|n/a|#N/A|#N/D|N/D|n/d|S/D|s/d|NaN|nan|NaT|None|0000-00-00|0000-00-00 00:00:00|-|--|---|–|—");
}

bool is_spreadsheet_error(std::string_view text) {
    if (!text.starts_with('#') || text.size() < 4) return false;
    return text.find_first_not_of('#') == std::string_view::npos ||
           is_among(text,
                    "#VALUE!|#REF!|#DIV/0!|#NAME?|#NUM!|#NULL!|#SPILL!|#CALC!|#ERROR!|#¡VALOR!|#¡REF!|#¡DIV/0!|"
                    "#¿NOMBRE?|#¡NUM!|#¡NULO!");
}

std::vector<std::string> items_of(const Cell& cell) {
    std::vector<std::string> items;
    const auto add = [&](std::string_view item) {
        if (!trim(item).empty()) items.emplace_back(trim(item));
    };
    if (const auto list = cell.text.starts_with('[') ? json::parse(cell.text) : json::Value{};
        list && list->kind == json::Kind::array) {
        for (const auto& item : list->children) {
            // For an object in a list of pictures or categories, use its `url` or its `name`.
            const auto* inner = item.find("url") != nullptr ? item.find("url") : item.find("name");
            add(inner != nullptr ? inner->text : item.text);
        }
        return items;
    }
    for (const auto line : split(cell.text, '\n')) std::ranges::for_each(split(line, cell.exact ? '\n' : '|'), add);
    return items;
}

}  // namespace posada::importing
