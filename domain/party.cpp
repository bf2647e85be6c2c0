#include "domain/party.hpp"

#include <algorithm>

namespace posada {
namespace {

struct GuestKind {
    int Party::* count;
    /// What one guest of this kind pays, in hundredths of the price per guest.
    int share;
    /// Subtracted once for each pair of guests of this kind.
    int discount_per_pair;
    bool needs_bed;
    bool grown_up;
    int youngest;
    int oldest;

    [[nodiscard]] int count_among(std::span<const int> ages, int from = 0) const {
        const auto is_counted = [&](int age) { return age >= std::max(youngest, from) && age <= oldest; };
        return static_cast<int>(std::ranges::count_if(ages, is_counted));
    }
};

constexpr std::array<GuestKind, 4> guest_kinds{{
    {.count = &Party::adults,
     .share = 100,
     .discount_per_pair = 0,
     .needs_bed = true,
     .grown_up = true,
     .youngest = 13,
     .oldest = 69},
    {.count = &Party::children,
     .share = 50,
     .discount_per_pair = 0,
     .needs_bed = true,
     .grown_up = false,
     .youngest = 2,
     .oldest = 12},
    {.count = &Party::babies,
     .share = 25,
     .discount_per_pair = 0,
     .needs_bed = false,
     .grown_up = false,
     .youngest = 0,
     .oldest = 1},
    {.count = &Party::retirees,
     .share = 100,
     .discount_per_pair = 30,
     .needs_bed = true,
     .grown_up = true,
     .youngest = 70,
     .oldest = 120},
}};

int sum_over_kinds(const Party& party, const auto& value_of) {
    int sum = 0;
    for (const auto& kind : guest_kinds) sum += value_of(kind, party.*kind.count);
    return sum;
}

}  // namespace

int Party::shares() const {
    return sum_over_kinds(*this, [](const GuestKind& kind, int count) {
        return (count * kind.share) - (count / 2 * kind.discount_per_pair);
    });
}

int Party::beds() const {
    return sum_over_kinds(*this, [](const GuestKind& kind, int count) { return kind.needs_bed ? count : 0; });
}

int Party::at_least(int age, std::span<const int> ages) const {
    return sum_over_kinds(*this, [&](const GuestKind& kind, int count) {
        return kind.count_among(ages, age) + (kind.oldest >= age ? count - kind.count_among(ages) : 0);
    });
}

bool Party::has_ages(std::span<const int> ages) const {
    return std::ranges::all_of(guest_kinds,
                               [&](const auto& kind) { return kind.count_among(ages) <= this->*kind.count; });
}

int Party::grown_ups() const {
    return sum_over_kinds(*this, [](const GuestKind& kind, int count) { return kind.grown_up ? count : 0; });
}

Party Guests::party() const {
    const GuestCount none;
    return {.adults = adults.value_or(none),
            .children = children.value_or(none),
            .babies = babies.value_or(none),
            .retirees = retirees.value_or(none)};
}

std::vector<int> sorted_ages(const std::optional<MinorAges>& ages) {
    if (!ages) return {};
    std::vector<int> sorted(ages->begin(), ages->end());
    std::ranges::sort(sorted);
    return sorted;
}

}  // namespace posada
