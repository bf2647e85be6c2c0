#pragma once

#include <boost/describe/class.hpp>

#include <array>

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
    /// The number of guests who count towards a room's limit, which is everyone but babies.
    [[nodiscard]] int beds() const;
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

}  // namespace posada
