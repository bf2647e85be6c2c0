#include "domain/bounded.hpp"

#include <algorithm>

#include "domain/unicode.hpp"

namespace posada {
namespace {

bool is_control(char c) {
    return static_cast<unsigned char>(c) < ' ' || c == '\x7f';
}

/// Whether the text consists of non-empty parts separated by dots, using only letters, digits and `others`.
bool is_dotted(std::string_view text, std::string_view others) {
    const auto allowed = [&](char c) {
        const auto byte = static_cast<unsigned char>(c);
        return byte >= 0x80 || std::isalnum(byte) != 0 || others.contains(c);
    };
    return std::ranges::all_of(
        split(text, '.'), [&](std::string_view part) { return !part.empty() && std::ranges::all_of(part, allowed); });
}

}  // namespace

Parsed<std::string> parse_text(std::string_view text, std::size_t min, std::size_t max, Lines lines) {
    if (lines == Lines::one) text = trim(text);
    const auto length = count_characters(text);
    if (!length) return must("be valid Unicode without NUL characters");
    if (lines == Lines::one && std::ranges::any_of(text, is_control)) return must("be one line of text");
    if (min > 0 && trim(text).empty()) return must("not be empty");
    if (*length < min) return must(fmt::format("have at least {} characters", min));
    if (*length > max) return must(fmt::format("have at most {} characters", max));
    return std::string(text);
}

Parsed<Email> Email::parse(std::string_view text) {
    auto line = parse_text(text, 1, shape().max_length, Lines::one);
    if (!line) return std::unexpected(line.error());
    const auto parts = split(*line, '@');
    if (parts.size() != 2 || !is_dotted(parts[0], "!#$%&'*+-/=?^_`{|}~") || !is_dotted(parts[1], "-")) {
        return must("be an e-mail address");
    }
    return Email{*std::move(line)};
}

Parsed<ImageUrl> ImageUrl::parse(std::string_view text) {
    auto line = parse_text(text, 1, shape().max_length, Lines::one);
    if (!line) return std::unexpected(line.error());
    const auto colon = line->find_first_of(":/?#");
    if (colon != std::string::npos && (*line)[colon] == ':') {
        const auto scheme = ascii_lower(line->substr(0, colon));
        if (scheme != "http" && scheme != "https") return must("be an http or https URL, or a relative one");
    }
    return ImageUrl{*std::move(line)};
}

}  // namespace posada
