#include "workflows/imports/files/encoding.hpp"

#include <fmt/format.h>
#include <unicode/uchar.h>
#include <unicode/ucsdet.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <array>

#include "domain/unicode.hpp"
#include "workflows/imports/files/text_reader.hpp"

namespace posada::importing {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t sample_bytes = std::size_t{64} << 10U;

bool is_high_byte(char c) {
    return static_cast<unsigned char>(c) >= 0x80;
}

std::optional<std::string> marked_encoding(std::string_view head) {
    if (head.starts_with("\xEF\xBB\xBF")) return "UTF-8";
    if (head.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
    if (head.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
    if (head.starts_with("\xFF\xFE")) return "UTF-16LE";
    if (head.starts_with("\xFE\xFF")) return "UTF-16BE";
    return std::nullopt;
}

/// Detects UTF-16 without a byte-order mark. Headers and punctuation are ASCII, so many of the even bytes or many of
/// the odd bytes are zero.
std::optional<std::string> unmarked_utf16(std::string_view head) {
    std::array<std::size_t, 2> zeros{};
    for (std::size_t at = 0; at < head.size(); ++at) zeros.at(at % 2) += head[at] == '\0' ? 1 : 0;
    const auto [fewer, more] = std::ranges::minmax(zeros);
    if (more * 5 <= head.size() || fewer * 10 > more) return std::nullopt;
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/// The encoding in the XML declaration. A declared UTF is ignored: if it were right, the bytes would have shown it.
std::optional<std::string> declared_encoding(std::string_view head) {
    if (!head.starts_with("<?xml")) return std::nullopt;
    head = head.substr(0, head.find("?>"));
    const auto open = head.find_first_of("\"'", head.find("encoding"));
    if (open == std::string_view::npos) return std::nullopt;
    const auto name = ascii_lower(head.substr(open + 1, head.find(head[open], open + 1) - open - 1));
    if (name.starts_with("utf") || !is_encoding(name)) return std::nullopt;
    // As browsers do, read Latin-1 as windows-1252, because such files often hold Windows' quotes and euro signs.
    return name == "iso-8859-1" || name == "latin1" ? "windows-1252" : name;
}

Result<> check_utf8(const File& file) {
    TextReader reader({.file = file, .encoding = "UTF-8"});
    for (bool more = true; more;) more = !TRY(reader.next()).empty();
    return {};
}

/// Returns a sample of the lines that are not plain ASCII.
std::string telling_lines(const File& file) {
    std::string sample;
    for (std::uint64_t at = 0; at < file.size && sample.size() < sample_bytes; at += sample_bytes) {
        const auto piece = file.read(at, sample_bytes);
        for (const auto line : split(piece, '\n')) {
            if (std::ranges::any_of(line, is_high_byte)) sample.append(line).append("\n");
        }
    }
    return sample;
}

/// Whether the `’` at `at` is used as in `Joe’s` or `l’eau`. The same byte is `í` in the Mac encoding.
bool looks_like_apostrophe(const icu::UnicodeString& text, std::int32_t at) {
    const auto is_letter = [&](std::int32_t place) { return u_isalpha(text.charAt(place)) != 0; };
    if (u_islower(text.charAt(at + 1)) == 0 || text.charAt(at - 1) == u' ') return true;
    if (u"dlDLsSnoO"sv.contains(text.charAt(at - 1)) && !is_letter(at - 2)) return true;
    constexpr auto endings = std::to_array<std::u16string_view>({u"s", u"t", u"m", u"d", u"ll", u"re", u"ve"});
    return std::ranges::any_of(endings, [&](std::u16string_view ending) {
        const auto length = static_cast<std::int32_t>(ending.size());
        return text.compare(at + 1, length, ending.begin(), 0, length) == 0 && !is_letter(at + 1 + length);
    });
}

/// Whether the character at `at` is plausible there in a Western European language.
bool looks_western(const icu::UnicodeString& text, std::int32_t at) {
    constexpr auto small = u"áéíóúüñçàèìòùâêîôûãõäöëïßåøæœ"sv;
    constexpr auto capital = u"ÁÉÍÓÚÜÑÇÀÈÌÒÙÂÊÔÃÕÄÖÏÅØ"sv;
    constexpr auto after_words = u"ºª°²€£®™…”»"sv;
    constexpr auto before_words = u"¿¡“«‘•©"sv;
    const auto is_letter = [&](std::int32_t place) { return u_isalpha(text.charAt(place)) != 0; };
    const auto is_foreign = [&](std::int32_t place) { return text.charAt(place) >= 0xC0 && is_letter(place); };
    const char16_t c = text.charAt(at);
    if (is_foreign(at - 1) && is_foreign(at) && is_foreign(at + 1)) return false;
    if (small.contains(c)) return true;
    if (capital.contains(c)) return u_islower(text.charAt(at - 1)) == 0;
    if (after_words.contains(c)) return u_islower(text.charAt(at + 1)) == 0;
    if (before_words.contains(c)) return !is_letter(at - 1);
    if (c == u'–' || c == u'—') return u_islower(text.charAt(at + 1)) == 0 || !is_letter(at - 1);
    if (c == u'’') return looks_like_apostrophe(text, at);
    return u"\u00A0´·"sv.contains(c);
}

/// The fraction of the non-ASCII characters that look right when read in that code page.
double western_score(std::string_view sample, const char* code_page) {
    const icu::UnicodeString text(sample.begin(), static_cast<std::int32_t>(sample.size()), code_page);
    double score = 0;
    int count = 0;
    for (std::int32_t at = 0; at < text.length(); ++at) {
        if (text.charAt(at) < 0x80) continue;
        ++count;
        if (looks_western(text, at)) ++score;
    }
    return count > 0 ? score / count : 0;
}

std::optional<std::string> western_code_page(std::string_view sample) {
    // windows-1252 is by far the most common, so another code page has to score clearly better.
    std::string best = "windows-1252";
    double best_score = western_score(sample, "windows-1252") + 0.03;
    for (const auto* other : {"macintosh", "ibm850"}) {
        const double score = western_score(sample, other);
        if (score > best_score) std::tie(best, best_score) = std::pair(other, score);
    }
    return best_score >= 0.9 ? std::optional(best) : std::nullopt;
}

bool has_utf8_letters(std::string_view sample) {
    constexpr std::array letters{"á"sv, "é"sv, "í"sv, "ó"sv, "ú"sv, "ñ"sv, "Á"sv, "É"sv, "Í"sv, "Ó"sv, "Ñ"sv};
    return std::ranges::any_of(letters, [&](std::string_view letter) { return sample.contains(letter); });
}

/// Uses ICU's detector, which is good at telling scripts apart but poor at telling Latin code pages apart.
std::optional<std::string> code_page_of_other_script(std::string_view sample) {
    UErrorCode status = U_ZERO_ERROR;
    const icu::LocalUCharsetDetectorPointer detector(ucsdet_open(&status));
    ucsdet_setText(detector.getAlias(), sample.begin(), static_cast<std::int32_t>(sample.size()), &status);
    const auto* match = ucsdet_detect(detector.getAlias(), &status);
    if (match == nullptr || ucsdet_getConfidence(match, &status) < 60) return std::nullopt;
    const std::string name = ucsdet_getName(match, &status);
    constexpr auto distinct = "Shift_JIS EUC-JP EUC-KR GB18030 Big5 KOI8-R windows-1251 windows-1256 "sv;
    return distinct.contains(name + ' ') ? std::optional(name) : std::nullopt;
}

}  // namespace

Result<Encoding> find_encoding(const File& file, const std::optional<std::string>& option) {
    if (option && !is_encoding(*option)) return invalid("encoding", "must name an encoding, such as windows-1250");
    const auto head = file.read(0, 1024);
    if (const auto marked = marked_encoding(head)) return Encoding{.name = *marked};
    if (option) return Encoding{.name = *option};
    if (const auto wide = unmarked_utf16(head)) return Encoding{.name = *wide};
    const auto as_utf8 = check_utf8(file);
    if (as_utf8) return Encoding{.name = "UTF-8"};
    if (const auto declared = declared_encoding(head)) return Encoding{.name = *declared};

    const auto sample = telling_lines(file);
    const bool is_mixed = has_utf8_letters(sample);
    auto guess = is_mixed ? std::nullopt : western_code_page(sample);
    if (!guess) guess = code_page_of_other_script(sample);
    if (guess) return Encoding{.name = *guess, .guessed = true};
    if (is_mixed) return std::unexpected(as_utf8.error());
    return unreadable(
        "is not UTF-8, and its letters do not show which encoding it has; name that with --encoding, such as "
        "--encoding windows-1252 or windows-1250");
}

}  // namespace posada::importing
