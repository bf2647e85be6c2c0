#pragma once

#include <boost/describe/class.hpp>

#include <array>
#include <span>

#include "domain/bounded.hpp"

namespace posada {

/// The guests of a stay: adults (13 or older), children (2 to 12), babies (under 2) and retirees (70 or older).
struct Party {
    /// Guests of 13 or older.
    int adults = 0;
    /// Guests of 2 to 12.
    int children = 0;
    /// Guests under 2.
    int babies = 0;
    /// Guests of 70 or older, who are not counted among the adults.
    int retirees = 0;

    /// What the party pays for a night, in hundredths of the price per guest.
    [[nodiscard]] int shares() const;
    [[nodiscard]] int persons() const { return adults + children + babies + retirees; }
    /// The number of guests who count towards a room's limit, which is everyone but babies.
    [[nodiscard]] int beds() const;
    /// The number of guests of that age or older. One who is not among `ages` counts as the oldest of their kind.
    [[nodiscard]] int at_least(int age, std::span<const int> ages) const;
    /// Whether each of the ages can be that of a different guest.
    [[nodiscard]] bool has_ages(std::span<const int> ages) const;
    /// The number of guests who can have a room of their own: adults and retirees.
    [[nodiscard]] int grown_ups() const;

    bool operator==(const Party&) const = default;
};
BOOST_DESCRIBE_STRUCT(Party, (), (adults, children, babies, retirees))

using GuestCount = Count<0, 999>;
using RoomCount = Count<1, 100>;

/// A party as it appears in a request. An omitted count is zero.
/// Its members are as in Party.
struct Guests {
    std::optional<GuestCount> adults;
    std::optional<GuestCount> children;
    std::optional<GuestCount> babies;
    std::optional<GuestCount> retirees;

    [[nodiscard]] Party party() const;
};
BOOST_DESCRIBE_STRUCT(Guests, (), (adults, children, babies, retirees))

using MinorAges = List<Count<0, 17>, 0, 100>;

/// A party in a request's body.
struct GuestsWithAges : Guests {
    /// The ages of the guests under 18, who are also counted in their kind. Some taxes depend on them.
    std::optional<MinorAges> ages;
};
BOOST_DESCRIBE_STRUCT(GuestsWithAges, (Guests), (ages))

/// The ages in rising order, so that two lists of the same ages are equal.
std::vector<int> sorted_ages(const std::optional<MinorAges>& ages);

}  // namespace posada
