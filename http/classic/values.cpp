#include "http/classic/values.hpp"

#include <algorithm>

#include "domain/unicode.hpp"

namespace posada::http::classic {
namespace {

constexpr std::size_t max_date_length = 100;

std::optional<Date> civil_date(std::optional<int> year, std::optional<int> month, std::optional<int> day) {
    if (!year || !month || !day) return std::nullopt;
    if (*year < 1 || *year > 9999 || *month < 1 || *month > 12 || *day < 1 || *day > 31) return std::nullopt;
    const auto date = std::chrono::year(*year) / *month / *day;
    return date.ok() ? std::optional<Date>(date) : std::nullopt;
}

/// Whether the text is `HH:MM`, optionally with seconds, a fraction of a second and a zone.
bool is_time_of_day(std::string_view text) {
    const auto zone_at = std::min(text.find_first_of("Zz+- "), text.size());
    const auto parts = split(text.substr(0, zone_at), ':');
    const auto below = [](std::string_view digits, unsigned limit) {
        return parse_integer<unsigned>(digits).value_or(limit) < limit;
    };
    const auto only = [](std::string_view part, std::string_view allowed) {
        return part.find_first_not_of(allowed) == std::string_view::npos;
    };
    if (parts.size() < 2 || parts.size() > 3 || !below(parts[0], 24) || !below(parts[1], 60)) return false;
    if (parts.size() == 3 && (!below(split(parts[2], '.').front(), 60) || !only(parts[2], "0123456789."))) return false;
    return only(text.substr(zone_at), "Zz+- :0123456789APM");
}

std::optional<Date> numeric_date(std::string_view text) {
    const auto time_at = text.find_first_of("Tt ");
    if (time_at != std::string_view::npos && !is_time_of_day(text.substr(time_at + 1))) return std::nullopt;
    const auto parts = split(text.substr(0, time_at), text.contains('/') ? '/' : '-');
    if (parts.size() != 3) return std::nullopt;
    const auto part = [&](std::size_t index) { return parse_integer<int>(parts[index]); };
    if (parts[0].size() == 4) return civil_date(part(0), part(1), part(2));
    return parts[2].size() == 4 ? civil_date(part(2), part(0), part(1)) : std::nullopt;
}

/// Returns the position, from 1, of the name that `word` spells or abbreviates.
std::optional<int> named_among(std::string_view names, std::string_view word) {
    const auto all = split(names, ' ');
    const auto found = std::ranges::find_if(all, [&](auto name) { return word.size() >= 3 && name.starts_with(word); });
    return found == all.end() ? std::nullopt : std::optional(static_cast<int>(found - all.begin()) + 1);
}

std::optional<Date> english_date(std::string_view text) {
    constexpr std::string_view weekdays = "monday tuesday wednesday thursday friday saturday sunday";
    constexpr std::string_view months =
        "january february march april may june july august september october november december";
    auto plain = ascii_lower(text);
    std::erase(plain, ',');
    auto words = split(plain, ' ');
    std::erase(words, std::string_view());
    if (!words.empty() && named_among(weekdays, words.front())) words.erase(words.begin());
    if (words.size() < 3 || (words.size() > 3 && !is_time_of_day(words[3]))) return std::nullopt;
    if (!named_among(months, words[0])) std::swap(words[0], words[1]);
    return civil_date(parse_integer<int>(words[2]), named_among(months, words[0]), parse_integer<int>(words[1]));
}

}  // namespace

Parsed<Guid> Guid::parse(std::string_view text) {
    text = trim(text);
    if ((text.starts_with('{') && text.ends_with('}')) || (text.starts_with('(') && text.ends_with(')'))) {
        text = text.substr(1, text.size() - 2);
    }
    std::string hyphenated(text);
    if (text.size() == 32) {
        for (const std::size_t at : {20U, 16U, 12U, 8U}) hyphenated.insert(at, 1, '-');
    }
    const auto uuid = Uuid::parse(hyphenated);
    if (!uuid) return must("be a GUID");
    return Guid{*uuid};
}

Parsed<DateTime> DateTime::parse(std::string_view text) {
    text = trim(text);
    if (text.size() > max_date_length || !count_characters(text)) return must("be a date");
    auto date = numeric_date(text);
    if (!date) date = english_date(text);
    if (!date) return must("be a date");
    if (const auto instant = from_text<Instant>(text); instant && text.ends_with(".000Z")) {
        // Noon rounds up to the next day: New Zealand is twelve hours ahead, and nobody lives twelve hours behind.
        date = std::chrono::floor<Days>(*instant + std::chrono::hours(12));
    }
    return DateTime{.date = *date, .spelling = std::string(text)};
}

std::string local_midnight(Date date) {
    return to_text(date) + "T00:00:00";
}

json::Raw as_float(Money amount) {
    auto text = amount.text();
    if (!text.contains('.')) return {text + ".0"};
    while (text.ends_with('0') && !text.ends_with(".0")) text.pop_back();
    return {text};
}

Money mean_score(int sum, int count) {
    if (count == 0) return {};
    const auto hundredths = 100LL * sum / count;
    const auto twice_the_rest = 2 * (100LL * sum % count);
    const bool up = twice_the_rest > count || (twice_the_rest == count && hundredths % 2 == 1);
    return {.minor = hundredths + (up ? 1 : 0), .decimals = 2};
}

}  // namespace posada::http::classic
