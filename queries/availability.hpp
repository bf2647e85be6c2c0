#pragma once

#include "domain/pricing/alternatives.hpp"
#include "queries/lodgings.hpp"
#include "queries/offers.hpp"

namespace posada::queries {

/// Its members are as in OfferSearch.
struct AvailabilityQuery : GuestsInQuery {
    Date check_in;
    Date check_out;
    std::optional<RoomCount> rooms;

    [[nodiscard]] OfferSearch search() const;
    void check(FieldErrors& errors) const { search().check(errors); }
};
BOOST_DESCRIBE_STRUCT(AvailabilityQuery, (GuestsInQuery), (check_in, check_out, rooms))

/// Its other members are as in OfferOption.
struct RoomAvailability {
    std::string room_type;
    std::string name;
    std::optional<int> max_guests;
    /// The fewest nights of a stay that arrives on that day, or null.
    std::optional<int> min_stay;
    /// The most nights of a stay that arrives on that day, or null.
    std::optional<int> max_stay;
    /// The `code` that a booking would be refused with, or null if it would be accepted.
    std::optional<Code> refusal;
    /// The same in words, or null.
    std::optional<std::string> detail;
};
BOOST_DESCRIBE_STRUCT(RoomAvailability, (), (room_type, name, max_guests, min_stay, max_stay, refusal, detail))

struct Availability {
    /// Whether each room type can be booked for the stay, and if not, why.
    std::vector<RoomAvailability> room_types;
    /// Up to three stays that can be booked, arriving within 45 days of this one. The nearest comes first.
    std::vector<Alternative> alternatives;
    /// The currency of their totals.
    Currency currency;
};
BOOST_DESCRIBE_STRUCT(Availability, (), (room_types, alternatives, currency))

Availability availability_of(pg::Connection& db, const Lodging& lodging, const StayRequest& request, Instant now);

/// Its work at worst, in the units of `search_cost`.
std::int64_t availability_cost(const LodgingDetails& lodging, Stay stay);

}  // namespace posada::queries
