#pragma once

#include "domain/stay.hpp"
#include "queries/lodgings.hpp"

namespace posada::queries {

/// Nights that another channel must not sell. It holds no data about the guest.
struct TakenNights : Stay {
    /// The id of the reservation or block. It is empty for a run of nights.
    std::optional<Uuid> id;
};
BOOST_DESCRIBE_STRUCT(TakenNights, (Stay), (id))

struct TakenNightsQuery {
    LodgingId lodging;
    std::string room_type;
    /// Stays that ended before this day are left out.
    Date today;
    /// Of the blocks that came from feeds, only those of these feeds count.
    std::vector<FeedId> feeds;
    bool only_full_nights = false;
};

/// With more stays than this, they are merged into runs of nights.
constexpr std::size_t max_listed_stays = 5000;

/// Lists each reservation, block and run of closed nights, in order of check-in. With `only_full_nights`, it lists the
/// runs of nights with no room left instead.
std::vector<TakenNights> taken_nights(pg::Connection& db, const TakenNightsQuery& query);

}  // namespace posada::queries
