#include "domain/time.hpp"

#include <algorithm>

namespace posada {
namespace {

using namespace std::chrono;

/// Whether the text has the given layout, in which `0` stands for any digit.
bool laid_out_as(std::string_view text, std::string_view layout) {
    return std::ranges::equal(text, layout,
                              [](char c, char wanted) { return wanted == '0' ? c >= '0' && c <= '9' : c == wanted; });
}

int digits_at(std::string_view text, std::size_t start, std::size_t count) {
    int number = 0;
    for (const char digit : text.substr(start, count)) number = (number * 10) + (digit - '0');
    return number;
}

/// Writes the number right-aligned over the zeros before index `end`. This is several times faster than fmt.
void put_digits(std::string& text, std::size_t end, std::int64_t number) {
    for (; number > 0 && end > 0; number /= 10) text[--end] = static_cast<char>('0' + (number % 10));
}

std::string with_date(std::string layout, Date date) {
    const year_month_day civil(date);
    put_digits(layout, 4, static_cast<int>(civil.year()));
    put_digits(layout, 7, static_cast<unsigned>(civil.month()));
    put_digits(layout, 10, static_cast<unsigned>(civil.day()));
    return layout;
}

/// Consumes `.123456` from the front of `rest`, if it is there.
microseconds take_fraction(std::string_view& rest) {
    if (!rest.starts_with('.')) return {};
    const auto end = std::min(rest.find_first_not_of("0123456789", 1), rest.size());
    if (end == 1) return {};
    std::string digits(rest.substr(1, end - 1));
    digits.resize(6, '0');
    rest.remove_prefix(end);
    return microseconds(digits_at(digits, 0, 6));
}

std::optional<minutes> parse_offset(std::string_view text) {
    if (text == "Z" || text == "z") return 0min;
    // In a URL an unescaped plus arrives as a space.
    if (!laid_out_as(text, "+00:00") && !laid_out_as(text, "-00:00") && !laid_out_as(text, " 00:00")) return {};
    if (digits_at(text, 1, 2) > 23 || digits_at(text, 4, 2) > 59) return {};
    const minutes size = hours(digits_at(text, 1, 2)) + minutes(digits_at(text, 4, 2));
    return text[0] == '-' ? -size : size;
}

}  // namespace

Instant system_now() {
    return floor<microseconds>(system_clock::now());
}

Weekday weekday_of(Date date) {
    return static_cast<Weekday>(weekday(date).c_encoding());
}

Date add_years(Date date, int years) {
    const auto moved = year_month_day(date) + std::chrono::years(years);
    return moved.ok() ? Date(moved) : Date(moved.year() / moved.month() / last);
}

Date month_of(Date date) {
    return date - Days(static_cast<unsigned>(year_month_day(date).day()) - 1);
}

Date month_after(Date month) {
    return month_of(month + Days(max_month_days));
}

std::vector<Date> dates_through(Date first, Date last) {
    std::vector<Date> dates;
    for (auto date = first; date <= last; date += Days(1)) dates.push_back(date);
    return dates;
}

Parsed<Date> TextForm<Date>::parse(std::string_view text) {
    if (!laid_out_as(text, "0000-00-00")) return must("be a date as YYYY-MM-DD");
    const auto civil = year(digits_at(text, 0, 4)) / digits_at(text, 5, 2) / digits_at(text, 8, 2);
    if (!civil.ok()) return must("be a date that exists");
    if (Date(civil) < earliest_date || Date(civil) > latest_date) return must("be in the years 1900 to 2999");
    return Date(civil);
}

std::string TextForm<Date>::print(Date date) {
    return with_date("0000-00-00", date);
}

Parsed<Instant> TextForm<Instant>::parse(std::string_view text) {
    const auto malformed = [] { return must("be an instant such as 2030-01-15T14:30:00Z"); };
    if (text.size() < 20 || (text[10] != 'T' && text[10] != 't')) return malformed();
    if (!laid_out_as(text.substr(11, 8), "00:00:00")) return malformed();
    const auto date = from_text<Date>(text.substr(0, 10));
    const hours hour(digits_at(text, 11, 2));
    const minutes minute(digits_at(text, 14, 2));
    const seconds second(digits_at(text, 17, 2));
    auto rest = text.substr(19);
    const auto fraction = take_fraction(rest);
    const auto offset = parse_offset(rest);
    if (!date || !offset || hour > 23h || minute > 59min || second > 60s) return malformed();
    const Instant instant = *date + hour + minute + second + fraction - *offset;
    if (instant < earliest_date || instant >= latest_date + Days(1)) return must("be in the years 1900 to 2999");
    return instant;
}

std::string TextForm<Instant>::print(Instant instant) {
    const auto date = floor<Days>(instant);
    const hh_mm_ss time(instant - date);
    auto text = with_date(time.subseconds() == 0us ? "0000-00-00T00:00:00Z" : "0000-00-00T00:00:00.000000Z", date);
    put_digits(text, 13, time.hours().count());
    put_digits(text, 16, time.minutes().count());
    put_digits(text, 19, time.seconds().count());
    put_digits(text, 26, time.subseconds().count());
    return text;
}

}  // namespace posada
