#pragma once

#include <boost/describe/class.hpp>

#include <array>

#include "domain/bounded.hpp"

namespace posada {

/// Who stays: adults (13 or older), children (2 to 12), babies (under 2) and retirees (70 or older).
struct Party {
    int adults = 0;
    int children = 0;
    int babies = 0;
    int retirees = 0;

    /// What the party pays for a night, in hundredths of the price per guest.
    [[nodiscard]] int shares() const;
    /// The guests who count against a room's limit.
    [[nodiscard]] int beds() const;
    /// The guests who can have a room of their own.
    [[nodiscard]] int grown_ups() const;

    bool operator==(const Party&) const = default;
};
BOOST_DESCRIBE_STRUCT(Party, (), (adults, children, babies, retirees))

using GuestCount = Count<0, 999>;
using RoomCount = Count<1, 100>;

/// A party as a request gives it: a kind that is left out has no guests.
struct Guests {
    std::optional<GuestCount> adults;
    std::optional<GuestCount> children;
    std::optional<GuestCount> babies;
    std::optional<GuestCount> retirees;

    [[nodiscard]] Party party() const;
};
BOOST_DESCRIBE_STRUCT(Guests, (), (adults, children, babies, retirees))

}  // namespace posada
