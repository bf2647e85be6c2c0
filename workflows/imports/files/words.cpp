#include "workflows/imports/files/words.hpp"

#include <algorithm>
#include <array>

#include "domain/unicode.hpp"
#include "workflows/imports/files/cell_text.hpp"
#include "workflows/imports/files/dates.hpp"
#include "workflows/imports/files/numbers.hpp"
#include "workflows/imports/files/vocabulary.hpp"

namespace posada::importing {
namespace {

int count_star_signs(std::string_view text) {
    int count = 0;
    for (const std::string_view sign : {"*", "★", "⭐"}) {
        for (auto at = text.find(sign); at != std::string_view::npos; at = text.find(sign, at + 1)) ++count;
    }
    return count;
}

/// The only whole number in the text, or 0 if there are several or it has a fraction.
int only_number_in(std::string_view text) {
    const auto first = text.find_first_of("0123456789");
    auto number = text.substr(first, text.find_last_of("0123456789") + 1 - first);
    for (const std::string_view tail : {".0", ",0", ".00", ",00", "/5"}) {
        if (number.ends_with(tail)) number.remove_suffix(tail.size());
    }
    const bool negative = text.starts_with('-') && first == 1;
    return negative ? 0 : parse_integer<int>(number).value_or(0);
}

int stars_in_words(const std::string& words) {
    static const Meanings counts("stars ", 5);
    for (const auto word : split(words, ' ')) {
        if (const auto place = counts.find(word)) return *place + 1;
    }
    return 0;
}

template <class Enum>
Parsed<Enum> read_enum(std::string_view prefix, std::string_view text) {
    static const Meanings meanings(prefix, names_in<Enum>());
    auto exact = from_text<Enum>(text);
    const auto place = exact ? std::nullopt : meanings.find(plain_words(text));
    return place ? static_cast<Enum>(*place) : exact;
}

}  // namespace

Parsed<std::optional<int>> read_stars(std::string_view text) {
    const auto words = words_of(text);
    if (words_for("unrated").has(words)) return std::nullopt;
    const auto folded = fold(text);
    int stars = count_star_signs(text);
    if (folded.find_first_of("0123456789") != std::string::npos) {
        // An ordinal class is not a number of stars, because first class is the best.
        stars = text.contains("ª") || text.contains("º") ? 0 : only_number_in(folded);
    } else if (const int spelled = stars_in_words(words); spelled != 0) {
        stars = spelled;
    }
    if (stars < 1 || stars > 5) return must("be a whole number of stars from 1 to 5");
    return stars;
}

Parsed<bool> read_yes_or_no(std::string_view text) {
    static const Meanings answers("", {"no", "yes"});
    if (const auto place = answers.find(plain_words(text))) return *place == 1;
    return must("be yes or no");
}

Parsed<Status> read_status(std::string_view text) {
    return read_enum<Status>("status ", text);
}

Parsed<Pricing> read_pricing(std::string_view text) {
    return read_enum<Pricing>("pricing ", text);
}

Parsed<Amenity> read_amenity(std::string_view text) {
    return read_enum<Amenity>("amenity ", text);
}

Parsed<Entry> read_entry(std::string_view text) {
    return read_enum<Entry>("entry ", text);
}

Parsed<bool> read_cancelled(std::string_view text) {
    if (read_status(text) == Status::cancelled) return true;
    if (is_date(text)) return true;
    return read_yes_or_no(text);
}

Parsed<Currency> read_currency(std::string_view text) {
    if (const auto code = Currency::parse(text); code && code->is_known()) return code;
    if (const auto named = currency_named_in(text)) return *named;
    return must("be an ISO 4217 code such as USD");
}

}  // namespace posada::importing
