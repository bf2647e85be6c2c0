#include "workflows/imports/files/time_of_day.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "domain/unicode.hpp"
#include "workflows/imports/files/cell_text.hpp"

namespace posada::importing {
namespace {

/// Consumes tokens from the start of a text.
class TimeScanner {
public:
    explicit TimeScanner(std::string_view text) : rest_(text) {}

    [[nodiscard]] bool done() const { return rest_.empty(); }

    bool skip(std::string_view expected) {
        if (!rest_.starts_with(expected)) return false;
        rest_.remove_prefix(expected.size());
        return true;
    }

    std::string_view digits(std::size_t at_most) {
        const auto taken = rest_.substr(0, std::min(rest_.find_first_not_of("0123456789"), at_most));
        rest_.remove_prefix(taken.size());
        return taken;
    }

    /// Reads one or two digits. If there are none, or the number is above `highest`, it sets `sound` to false.
    int number(int highest) {
        const int value = parse_integer<int>(digits(2)).value_or(highest + 1);
        sound = sound && value <= highest;
        return value;
    }

    bool sound = true;

private:
    std::string_view rest_;
};

std::optional<std::chrono::minutes> scan_offset(TimeScanner& scanner) {
    const bool named = scanner.skip("z") || scanner.skip("utc") || scanner.skip("gmt");
    const bool west = scanner.skip("-");
    if (!west && !scanner.skip("+")) return named ? std::optional(std::chrono::minutes(0)) : std::nullopt;
    std::chrono::minutes size = std::chrono::hours(scanner.number(23));
    scanner.skip(":");
    if (!scanner.done()) size += std::chrono::minutes(scanner.number(59));
    return west ? -size : size;
}

std::optional<ClockTime> fraction_of_a_day(std::string_view text) {
    double fraction = 0;
    if (!text.starts_with("0.") || std::from_chars(text.begin(), text.end(), fraction).ptr != text.end() ||
        fraction >= 1)
        return std::nullopt;
    constexpr int minutes_per_day = 24 * 60;
    return ClockTime{static_cast<int>(std::lround(fraction * minutes_per_day)) % minutes_per_day};
}

/// The start and the end of hours such as `14:00-22:00`, in lower case. A single time is both. It may follow one of
/// the `words`.
std::vector<std::string> ends_of_hours(std::string_view text, std::string_view words) {
    const auto start = std::min(text.find_first_of("0123456789"), text.size());
    const auto before = words_of(text.substr(0, start));
    if (!before.empty() && !is_among(before, words)) return {};
    std::vector<std::string> ends;
    for (const auto end : split(text.substr(start), '-')) ends.push_back(ascii_lower(trim(end)));
    return ends.size() <= 2 ? ends : std::vector<std::string>{};
}

}  // namespace

std::optional<TimeOfDay> read_time_of_day(std::string_view text) {
    std::string compact(text);
    std::erase(compact, ' ');
    TimeScanner scanner(compact);
    int hour = scanner.number(23);
    scanner.skip(":");
    TimeOfDay time{.since_midnight = std::chrono::minutes(scanner.number(59))};
    if (scanner.skip(":")) time.since_midnight += std::chrono::seconds(scanner.number(60));
    if (scanner.skip(".") || scanner.skip(",")) {
        std::string fraction(scanner.digits(9));
        fraction.resize(6, '0');
        time.since_midnight += std::chrono::microseconds(parse_integer<int>(fraction).value_or(0));
    }
    const bool afternoon = scanner.skip("pm") || scanner.skip("p.m.");
    if (afternoon || scanner.skip("am") || scanner.skip("a.m.")) {
        if (hour > 12) return std::nullopt;
        hour = (hour % 12) + (afternoon ? 12 : 0);
    }
    time.since_midnight += std::chrono::hours(hour);
    if (!scanner.skip("hs")) scanner.skip("h");
    time.offset = scan_offset(scanner);
    return scanner.sound && scanner.done() ? std::optional(time) : std::nullopt;
}

std::optional<ClockTime> read_clock_time(std::string_view text) {
    if (const auto fraction = fraction_of_a_day(text)) return fraction;
    auto time = ascii_lower(trim(text));
    const auto hour_end = std::min(time.find_first_not_of("0123456789"), time.size());
    if (hour_end > 2) return std::nullopt;
    if (time.size() > hour_end + 1 && is_all_digits(time.substr(hour_end + 1, 1))) {
        if (time[hour_end] == '.' || time[hour_end] == 'h') time[hour_end] = ':';
    } else {
        time.insert(hour_end, ":00");
    }
    const auto read = read_time_of_day(time);
    if (!read || read->offset) return std::nullopt;
    const auto minutes = std::chrono::floor<std::chrono::minutes>(read->since_midnight % std::chrono::days(1));
    return ClockTime{static_cast<int>(minutes.count())};
}

std::optional<ClockTime> read_opening_time(std::string_view text) {
    const auto ends = ends_of_hours(text, "from|after|desde|desde las|a partir de las");
    if (ends.empty()) return std::nullopt;
    const auto& start = ends.front();
    const auto in_afternoon = ends.back().contains('p') ? read_clock_time(start + "pm") : std::nullopt;
    if (in_afternoon && in_afternoon <= read_clock_time(ends.back())) return in_afternoon;
    // A plain 3 is more likely to be 15:00 than 03:00.
    const auto time = read_clock_time(start);
    const bool is_doubtful = time < ClockTime{7 * 60} && !start.starts_with('0') && !start.contains('a');
    return is_doubtful ? std::nullopt : time;
}

std::optional<ClockTime> read_closing_time(std::string_view text) {
    const auto ends = ends_of_hours(text, "until|by|before|hasta|hasta las|antes de las");
    return ends.empty() ? std::nullopt : read_clock_time(ends.back());
}

}  // namespace posada::importing
