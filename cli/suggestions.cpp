#include "cli/suggestions.hpp"

#include <algorithm>
#include <utility>

namespace posada::cli {
namespace {

/// The fewest letters that must be added, removed or replaced to turn one word into the other.
std::size_t edit_distance(std::string_view from, std::string_view to) {
    std::vector<std::size_t> row(to.size() + 1);
    for (std::size_t i = 0; i < row.size(); ++i) row[i] = i;
    for (const char letter : from) {
        auto diagonal = row[0]++;
        for (std::size_t i = 1; i < row.size(); ++i) {
            const auto best = std::min({row[i] + 1, row[i - 1] + 1, diagonal + (letter == to[i - 1] ? 0 : 1)});
            diagonal = std::exchange(row[i], best);
        }
    }
    return row.back();
}

}  // namespace

std::string did_you_mean(std::string_view typed, const std::vector<std::string>& choices) {
    const auto distance = [&](const std::string& choice) {
        return typed.size() > 3 && choice.starts_with(typed) ? 1 : edit_distance(typed, choice);
    };
    const auto nearest = std::ranges::min_element(choices, {}, distance);
    return nearest != choices.end() && distance(*nearest) <= 2 ? " Did you mean " + *nearest + "?" : "";
}

}  // namespace posada::cli
