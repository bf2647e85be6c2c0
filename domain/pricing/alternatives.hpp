#pragma once

#include "domain/pricing/quote.hpp"

namespace posada {

/// A stay that can be booked, close to one that was asked for.
struct Alternative : Stay {
    /// The code of the cheapest room type that is free then.
    std::string room_type;
    /// How many rooms: as asked, or more if the party needs them.
    int rooms = 1;
    /// The price of the whole stay.
    Money total;
};
BOOST_DESCRIBE_STRUCT(Alternative, (Stay), (room_type, rooms, total))

/// Returns a room type's nights of a stay, in order.
using NightsOf = std::function<std::span<const Night>(const RoomType&, Stay)>;

/// How many days earlier or later an alternative may arrive.
constexpr int max_shift_days = 45;

/// All the nights that `alternatives` may ask for.
Stay nights_near(const LodgingDetails& lodging, Stay asked, Date today);

/// Up to three stays that `quote` accepts, the nearest arrival first. Each is as long as was asked, unless its arrival
/// day's rules want another length.
std::vector<Alternative> alternatives(const LodgingDetails& lodging, const StayRequest& asked,
                                      const NightsOf& nights_of, Date today);

}  // namespace posada
