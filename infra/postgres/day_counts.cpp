#include "infra/postgres/day_counts.hpp"

#include <algorithm>

#include "infra/postgres/values.hpp"

namespace posada::pg {
namespace {

constexpr std::size_t digits_per_day = 12;
constexpr std::int64_t day_base = 1'000'000'000'000;

}  // namespace

std::string counts_as_numeric(DayCounts counts) {
    const auto is_set = [](std::int64_t count) { return count != 0; };
    auto end = std::ssize(counts);
    while (end > 0 && counts.at(end - 1) == 0) --end;
    if (end == 0) return "0";
    const int sign = counts.at(end - 1) < 0 ? -1 : 1;
    const auto first = std::ranges::find_if(counts, is_set) - counts.begin();
    // As in a subtraction by hand, a day that is below zero borrows from the next.
    for (auto day = first, borrowed = std::int64_t{0}; day < end; ++day) {
        const auto count = (sign * counts.at(day)) - borrowed;
        borrowed = count < 0 ? 1 : 0;
        counts.at(day) = count + (borrowed * day_base);
    }
    std::string text = sign < 0 ? "-" : "";
    for (auto day = end; day-- > first;) {
        const fmt::format_int digits(counts.at(day));
        text.append(digits_per_day - std::min(digits.size(), digits_per_day), '0').append(digits.data(), digits.size());
    }
    return text + 'e' + std::to_string(first * digits_per_day);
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
