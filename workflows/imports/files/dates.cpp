#include "workflows/imports/files/dates.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "domain/unicode.hpp"
#include "workflows/imports/files/time_of_day.hpp"
#include "workflows/imports/files/vocabulary.hpp"

namespace posada::importing {
namespace {

std::unexpected<std::string> not_a_date() {
    return must("be a date that exists, such as 2030-01-15");
}

struct DateParts {
    std::vector<std::string_view> numbers;
    /// The month from 1 to 12, or 0 if no word names it.
    int month = 0;
};

std::optional<DateParts> parts_of(std::string_view text) {
    constexpr std::string_view separators = " /-.,";
    static const Meanings months("month ", 12);
    DateParts parts;
    for (auto at = text.find_first_not_of(separators); at < text.size(); at = text.find_first_not_of(separators, at)) {
        const bool numeric = text[at] >= '0' && text[at] <= '9';
        const auto end = text.find_first_not_of(numeric ? "0123456789" : "abcdefghijklmnopqrstuvwxyz", at);
        const auto token = text.substr(at, end - at);

        if (numeric) {
            parts.numbers.push_back(token);
        } else if (const auto month = months.find(token)) {
            // The last month name wins, because `mar` is also Spanish for Tuesday.
            parts.month = *month + 1;
        } else if (!words_for("around dates").has(token)) {
            return std::nullopt;
        }
        at = end;
    }
    return parts;
}

std::optional<Date> date_from(std::string_view year, std::string_view month, std::string_view day) {
    if ((year.size() != 2 && year.size() != 4) || month.size() > 2 || day.size() > 2) return std::nullopt;
    const std::string_view century = year < "70" ? "20" : "19";
    const auto date =
        from_text<Date>(fmt::format("{}{}-{:0>2}-{:0>2}", year.size() == 2 ? century : "", year, month, day));
    return date ? std::optional(*date) : std::nullopt;
}

Parsed<Date> or_not_a_date(std::optional<Date> date) {
    if (!date) return not_a_date();
    return *date;
}

Parsed<Date> numeric_date(std::string_view text, const DateParts& parts, std::optional<DateOrder> order) {
    const auto first = parts.numbers[0];
    const auto second = parts.numbers[1];
    const auto third = parts.numbers[2];
    const bool short_year = third.size() == 2;
    if (first.size() == 4 || (order == DateOrder::ymd && short_year)) {
        return or_not_a_date(date_from(first, second, third));
    }
    const auto day_first = date_from(third, second, first);
    const auto month_first = date_from(third, first, second);
    if (order == DateOrder::dmy) return or_not_a_date(day_first);
    if (order == DateOrder::mdy) return or_not_a_date(month_first);
    if (short_year && text.contains('-') && date_from(first, second, third)) {
        return std::unexpected(
            fmt::format("is {}, whose year may be first or last; say --dates ymd, dmy or mdy", quotable(trim(text))));
    }
    if (day_first && month_first && day_first != month_first) {
        return std::unexpected(fmt::format("is {}, which is {} with --dates dmy and {} with --dates mdy",
                                           quotable(trim(text)), to_text(*day_first), to_text(*month_first)));
    }
    return or_not_a_date(day_first ? day_first : month_first);
}

Parsed<Date> date_in(std::string_view text, std::optional<DateOrder> order) {
    const auto parts = parts_of(text);
    if (!parts) return not_a_date();
    const auto& numbers = parts->numbers;
    if (parts->month != 0 && numbers.size() == 2) {
        const bool year_first = numbers[0].size() == 4 || (order == DateOrder::ymd && numbers[1].size() == 2);
        return or_not_a_date(
            date_from(numbers[year_first ? 0 : 1], std::to_string(parts->month), numbers[year_first ? 1 : 0]));
    }
    if (parts->month != 0) return not_a_date();
    if (numbers.size() == 1 && numbers[0].size() == 8) {
        return or_not_a_date(date_from(numbers[0].substr(0, 4), numbers[0].substr(4, 2), numbers[0].substr(6)));
    }
    return numbers.size() == 3 ? numeric_date(text, *parts, order) : not_a_date();
}

/// Parses a bare number. Its size tells days (1954 to 2119) from Unix seconds and milliseconds (2001 to 2286).
std::optional<Moment> counted_moment(std::string text) {
    std::ranges::replace(text, ',', '.');
    const std::string_view digits = text;
    double count = 0;
    if (std::from_chars(digits.begin(), digits.end(), count, std::chars_format::fixed).ptr != digits.end()) return {};
    if (count >= 20'000 && count < 80'000) return moment_of_serial(count);
    const double seconds = count >= 1e12 ? count / 1000 : count;
    if (!std::isfinite(seconds) || seconds < 1e9 || seconds >= 1e10) return std::nullopt;
    const Instant instant{std::chrono::milliseconds(std::llround(seconds * 1000))};
    const auto date = std::chrono::floor<Days>(instant);
    return Moment{.date = date, .time = instant - date, .offset = std::chrono::minutes(0)};
}

}  // namespace

Instant Moment::instant_in(TimeZone zone) const {
    return offset ? date + time - *offset : zone.instant_at(date, time);
}

std::string Moment::text() const {
    if (time == std::chrono::microseconds::zero()) return to_text(date);
    auto written = to_text(Instant(date + time));
    written.pop_back();
    return written;
}

Parsed<Moment> read_moment(std::string_view text, std::optional<DateOrder> order) {
    if (text.size() > 80) return not_a_date();
    if (const auto iso = from_text<Date>(text.substr(0, 10)); iso && text.size() == 10) return Moment{.date = *iso};
    const auto folded = is_plain_ascii(text) ? ascii_lower(text) : fold(text);
    if (const auto counted = counted_moment(folded)) return *counted;

    const auto colon = folded.find(':');
    const auto time_start = colon == std::string::npos ? colon : folded.find_last_not_of("0123456789", colon - 1) + 1;
    const auto date_text = std::string_view(folded).substr(0, time_start);
    const auto iso = date_text.size() == 11 ? from_text<Date>(date_text.substr(0, 10)) : not_a_date();
    const auto date = iso ? iso : date_in(date_text, order);
    if (!date) return std::unexpected(date.error());
    if (colon == std::string::npos) return Moment{.date = *date};
    const auto time = read_time_of_day(std::string_view(folded).substr(time_start));
    if (!time) return must("have a time such as 14:30, 2:30 PM or 14:30:00-03:00");
    return Moment{.date = *date, .time = time->since_midnight, .offset = time->offset};
}

bool is_date(std::string_view text) {
    return read_moment(text, DateOrder::dmy) || read_moment(text, DateOrder::mdy);
}

std::optional<DateOrder> order_shown_by(std::string_view text) {
    const bool year_first = text.size() > 4 && parse_integer<int>(text.substr(0, 4)).has_value();
    if (year_first || !read_moment(text, std::nullopt)) return std::nullopt;
    const bool day_first = read_moment(text, DateOrder::dmy).has_value();
    if (day_first == read_moment(text, DateOrder::mdy).has_value()) return std::nullopt;
    return day_first ? DateOrder::dmy : DateOrder::mdy;
}

std::optional<Moment> moment_of_serial(double days) {
    // Spreadsheets count a 29 February 1900, so their first two months are off by one.
    if (!std::isfinite(days) || days < 61 || days > 400'000) return std::nullopt;
    constexpr Date day_zero = std::chrono::year(1899) / 12 / 30;
    const auto instant = day_zero + std::chrono::seconds(std::llround(days * 86'400));
    const auto date = std::chrono::floor<Days>(instant);
    return Moment{.date = date, .time = instant - date};
}

}  // namespace posada::importing
