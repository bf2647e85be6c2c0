#include "domain/unicode.hpp"

#include <unicode/idna.h>
#include <unicode/normalizer2.h>
#include <unicode/translit.h>
#include <unicode/uchar.h>
#include <unicode/uniset.h>
#include <unicode/unistr.h>
#include <unicode/uscript.h>
#include <unicode/usetiter.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <cstdint>
#include <map>
#include <memory>
#include <stdexcept>

namespace posada {
namespace {

/// Calls `visit(character, its bytes)` for each character; the character is negative where the bytes are not UTF-8.
void for_each_character(std::string_view text, const auto& visit) {
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
    const auto size = static_cast<std::int32_t>(text.size());
    for (std::int32_t at = 0; at < size;) {
        const auto start = at;
        UChar32 character = 0;
        // NOLINTNEXTLINE(bugprone-inc-dec-in-conditions): inside ICU's macro
        U8_NEXT(bytes, at, size, character);
        visit(character, text.substr(start, at - start));
    }
}

std::string decomposed_without_case(std::string_view text) {
    if (is_plain_ascii(text)) return ascii_lower(text);
    UErrorCode status = U_ZERO_ERROR;
    const auto* caseless = icu::Normalizer2::getNFKCCasefoldInstance(status);
    const auto* decomposing = icu::Normalizer2::getNFDInstance(status);
    if (U_FAILURE(status) != 0) throw std::runtime_error("ICU's normalisation data is missing");
    const auto wide = icu::UnicodeString::fromUTF8(text);
    std::string result;
    return decomposing->normalize(caseless->normalize(wide, status), status).toUTF8String(result);
}

/// ICU's spelling of each Latin letter. It is a table because threads cannot share a transliterator.
std::map<UChar32, std::string> latin_spellings() {
    UErrorCode status = U_ZERO_ERROR;
    const std::unique_ptr<icu::Transliterator> to_ascii(
        icu::Transliterator::createInstance("Latin-ASCII", UTRANS_FORWARD, status));
    const icu::UnicodeSet latin("[:Latin:]", status);
    if (U_FAILURE(status) != 0) throw std::runtime_error("ICU's transliteration data is missing");
    std::map<UChar32, std::string> spellings;
    for (icu::UnicodeSetIterator letters(latin); letters.next() != 0;) {
        icu::UnicodeString letter(letters.getCodepoint());
        to_ascii->transliterate(letter);
        letter.foldCase().toUTF8String(spellings[letters.getCodepoint()]);
    }
    return spellings;
}

/// Respells only letters, because ICU would also turn signs such as × and ® into words or other signs.
std::string_view in_ascii_if_latin(UChar32 character, std::string_view spelled) {
    if (character < 0x80 || uscript_hasScript(character, USCRIPT_LATIN) == 0) return spelled;
    static const auto spellings = latin_spellings();
    const auto found = spellings.find(character);
    return found != spellings.end() ? found->second : spelled;
}

bool separates_words(UChar32 character) {
    if (character == '%' || character == '_') return false;
    return character == ' ' || u_ispunct(character) != 0;
}

}  // namespace

bool is_plain_ascii(std::string_view text) {
    return std::ranges::all_of(text, [](char c) { return static_cast<signed char>(c) > 0; });
}

std::optional<std::size_t> count_characters(std::string_view text) {
    if (is_plain_ascii(text)) return text.size();
    std::size_t count = 0;
    bool storable = true;
    for_each_character(text, [&](UChar32 character, std::string_view) {
        storable = storable && character > 0;
        ++count;
    });
    return storable ? std::optional(count) : std::nullopt;
}

std::string quotable(std::string_view bytes) {
    constexpr std::size_t max_bytes = 120;
    std::string text;
    for_each_character(bytes.substr(0, max_bytes), [&](UChar32 character, std::string_view spelled) {
        text += character < ' ' ? "\uFFFD" : spelled;
    });
    return bytes.size() > max_bytes ? text + "…" : text;
}

std::string_view trim(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    const auto first = text.find_first_not_of(blanks);
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::string ascii_lower(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) {
        if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    }
    return lower;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t start = 0;;) {
        const auto end = text.find(separator, start);
        parts.push_back(text.substr(start, end - start));
        if (end == std::string_view::npos) return parts;
        start = end + 1;
    }
}

std::string caseless(std::string_view text) {
    std::string result;
    return icu::UnicodeString::fromUTF8(trim(text)).foldCase().toUTF8String(result);
}

std::string fold_accents(std::string_view text) {
    std::string folded;
    for_each_character(decomposed_without_case(text), [&](UChar32 character, std::string_view spelled) {
        if (u_isUWhiteSpace(character) != 0) {
            if (!folded.empty() && folded.back() != ' ') folded += ' ';
        } else if (ublock_getCode(character) != UBLOCK_COMBINING_DIACRITICAL_MARKS) {
            folded += spelled;
        }
    });
    if (folded.ends_with(' ')) folded.pop_back();
    return folded;
}

std::string fold(std::string_view text) {
    auto unaccented = fold_accents(text);
    if (is_plain_ascii(unaccented)) return unaccented;
    std::string folded;
    for_each_character(unaccented, [&](UChar32 character, std::string_view spelled) {
        folded += in_ascii_if_latin(character, spelled);
    });
    return folded;
}

std::optional<std::string> ascii_domain(std::string_view domain) {
    if (is_plain_ascii(domain)) return std::string(domain);
    UErrorCode status = U_ZERO_ERROR;
    const std::unique_ptr<icu::IDNA> idna(
        icu::IDNA::createUTS46Instance(UIDNA_NONTRANSITIONAL_TO_ASCII | UIDNA_USE_STD3_RULES, status));
    if (U_FAILURE(status) != 0) throw std::runtime_error("ICU's IDNA data is missing");

    icu::UnicodeString converted;
    icu::IDNAInfo info;
    idna->nameToASCII(icu::UnicodeString::fromUTF8(domain), converted, info, status);
    if (U_FAILURE(status) != 0 || info.hasErrors() != 0) return std::nullopt;
    std::string ascii;
    return converted.toUTF8String(ascii);
}

bool looks_like_a_name(std::string_view text) {
    constexpr std::size_t max_words = 8;
    constexpr std::size_t max_characters = 70;
    constexpr std::u32string_view between_letters = U" '’-,·・\u200c\u200d";
    bool fits = split(text, ' ').size() <= max_words && count_characters(text).value_or(0) <= max_characters;
    // A full stop may end an initial, but one inside a word could make a domain.
    bool after_stop = false;
    for_each_character(text, [&](UChar32 character, std::string_view) {
        const bool is_letter = (U_GET_GC_MASK(character) & (U_GC_L_MASK | U_GC_M_MASK)) != 0;
        const bool is_allowed =
            is_letter || character == '.' || between_letters.contains(static_cast<char32_t>(character));
        fits = fits && is_allowed && (!after_stop || character == ' ');
        after_stop = character == '.';
    });
    return fits;
}

std::vector<std::string> keywords(std::string_view text) {
    constexpr std::size_t max_word_bytes = 100;
    std::vector<std::string> words(1);
    for_each_character(fold(text), [&](UChar32 character, std::string_view spelled) {
        if ((U_GET_GC_MASK(character) & (U_GC_L_MASK | U_GC_N_MASK | U_GC_M_MASK)) != 0) {
            if (words.back().size() < max_word_bytes) words.back() += spelled;
            return;
        }
        if (!separates_words(character)) words.emplace_back(spelled);
        words.emplace_back();
    });
    std::erase(words, "");
    std::ranges::sort(words);
    words.erase(std::ranges::unique(words).begin(), words.end());
    return words;
}

}  // namespace posada
