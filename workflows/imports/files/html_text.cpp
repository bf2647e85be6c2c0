#include "workflows/imports/files/html_text.hpp"

#include <libxml/HTMLparser.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include "domain/text_form.hpp"
#include "domain/unicode.hpp"
#include "workflows/imports/files/cell_text.hpp"

namespace posada::importing {
namespace {

constexpr int max_times_escaped = 3;
constexpr std::size_t max_entity_bytes = 12;
constexpr std::size_t max_tag_bytes = 2000;

/// What stands for the markup at the start of a text, and how long that markup is.
struct Replacement {
    std::string text;
    std::size_t length = 1;
};

std::optional<std::uint32_t> character_named(const std::string& name) {
    if (name.starts_with("#x") || name.starts_with("#X")) return parse_integer<std::uint32_t>(name.substr(2), 16);
    if (name.starts_with('#')) return parse_integer<std::uint32_t>(name.substr(1));
    const auto* entity = htmlEntityLookup(reinterpret_cast<const xmlChar*>(name.c_str()));
    return entity != nullptr ? std::optional(entity->value) : std::nullopt;
}

Replacement entity_at(std::string_view text) {
    const auto end = text.substr(0, max_entity_bytes).find(';');
    const auto code =
        end != std::string_view::npos ? character_named(std::string(text.substr(1, end - 1))) : std::nullopt;
    if (!code || *code < '\t' || *code > UCHAR_MAX_VALUE) return {.text = "&"};
    // As in a browser, the numbers of a single byte are those of Windows-1252.
    const auto byte = static_cast<char>(*code);
    const auto character =
        *code < 0x100 ? icu::UnicodeString(&byte, 1, "windows-1252") : icu::UnicodeString(static_cast<UChar32>(*code));
    Replacement entity{.length = end + 1};
    character.toUTF8String(entity.text);
    return entity;
}

Replacement tag_at(std::string_view text) {
    text = text.substr(0, max_tag_bytes);
    const auto end = text.find_first_of("<>", 1);
    if (end == std::string_view::npos || text[end] == '<') return {.text = "<"};
    const auto inside = text.substr(text[1] == '/' ? 2 : 1);
    const auto name = ascii_lower(inside.substr(0, inside.find_first_of(" \t\n/>")));
    // In `a<b and c>d`, the words are no attributes.
    const auto attributes = trim(inside.substr(name.size(), inside.find('>') - name.size()));
    if (!name.starts_with("!--") && !attributes.empty() && attributes != "/" && !attributes.contains('='))
        return {.text = "<"};
    if (is_among(name, "p|br|div|li|ul|ol|dl|dt|dd|tr|table|hr|h1|h2|h3|h4|h5|h6|blockquote|pre|section|article"))
        return {.text = "\n", .length = end + 1};
    if (is_among(name, "td|th")) return {.text = " ", .length = end + 1};
    const bool is_inline =
        name.starts_with("!--") ||
        is_among(name, "a|b|i|u|s|em|strong|span|font|sub|sup|small|big|abbr|img|center|tbody|thead|html|body|o:p");
    return is_inline ? Replacement{.length = end + 1} : Replacement{.text = "<"};
}

std::string decoded_once(std::string_view text) {
    std::string plain;
    for (auto at = text.find_first_of("&<"); at != std::string_view::npos; at = text.find_first_of("&<")) {
        const auto replacement = text[at] == '&' ? entity_at(text.substr(at)) : tag_at(text.substr(at));
        plain.append(text.substr(0, at)).append(replacement.text);
        text.remove_prefix(at + replacement.length);
    }
    return plain.append(text);
}

std::string without_blank_lines(std::string_view text) {
    std::string kept;
    for (const auto line : split(text, '\n')) {
        if (!trim(line).empty()) kept.append(kept.empty() ? "" : "\n").append(trim(line));
    }
    return kept;
}

}  // namespace

std::string without_html(std::string text) {
    for (int round = 0; round < max_times_escaped && text.find_first_of("&<") != std::string::npos; ++round) {
        const auto plain = decoded_once(text);
        if (plain == text) break;
        text = without_blank_lines(cleaned(plain));
    }
    return text;
}

}  // namespace posada::importing
