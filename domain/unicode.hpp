#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace posada {

/// Counts the characters. It returns empty unless the text is UTF-8 that PostgreSQL can store: no NUL and no surrogate.
std::optional<std::size_t> count_characters(std::string_view text);

/// Turns arbitrary bytes into short, valid UTF-8 that is safe to quote in a message.
std::string quotable(std::string_view bytes);

/// Whether the text is one or more of the digits 0 to 9, and nothing else.
constexpr bool is_all_digits(std::string_view text) {
    return !text.empty() && std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

bool is_plain_ascii(std::string_view text);

std::string_view trim(std::string_view text);
std::string ascii_lower(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);

/// Trims the text and folds its case. E-mail addresses are compared in this form.
std::string caseless(std::string_view text);
/// Folds case, removes accents and collapses white space. Imports derive ids from this form, so it must never change.
std::string fold_accents(std::string_view text);
/// Like `fold_accents`, but it also spells Latin letters such as ł, ø and æ in ASCII. Names are compared in this form.
std::string fold(std::string_view text);

/// A domain name as DNS has it: `ñandú.example` is `xn--and-6ma2c.example`. It is empty if there can be no such domain.
std::optional<std::string> ascii_domain(std::string_view domain);

/// Whether the text is a few words of letters, and so cannot hold a link, an address or a number.
bool looks_like_a_name(std::string_view text);

/// The distinct folded words of a text, for keyword search. A symbol such as `%` or `_` is a word of its own.
std::vector<std::string> keywords(std::string_view text);

}  // namespace posada
