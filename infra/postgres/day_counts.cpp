#include "infra/postgres/day_counts.hpp"

#include <algorithm>

#include "infra/postgres/values.hpp"

namespace posada::pg {
namespace {

constexpr std::int64_t day_base = 1'000'000'000'000;

}  // namespace

DaysNumber as_one_number(const DayCounts& counts) {
    DaysNumber number{.end_day = counts.size()};
    while (number.end_day > 0 && counts.at(number.end_day - 1) == 0) --number.end_day;
    if (number.end_day == 0) return number;
    while (counts.at(number.first_day) == 0) ++number.first_day;
    number.negative = counts.at(number.end_day - 1) < 0;
    // As in a subtraction by hand, a day that is below zero borrows from the next.
    std::int64_t borrowed = 0;
    for (auto day = number.first_day; day < number.end_day; ++day) {
        const auto count = (number.negative ? -counts.at(day) : counts.at(day)) - borrowed;
        borrowed = count < 0 ? 1 : 0;
        number.digits.at(day) = count + (borrowed * day_base);
    }
    return number;
}

DayCounts counts_in_numeric(std::string_view digits) {
    DayCounts counts{};
    for (auto& count : counts) {
        const auto size = std::min(digits.size(), digits_per_day);
        if (size > 0) count = from_sql<std::int64_t>(digits.substr(digits.size() - size));
        digits.remove_suffix(size);
    }
    return counts;
}

}  // namespace posada::pg
