#pragma once

#include "domain/stay.hpp"
#include "queries/lodgings.hpp"

namespace posada::queries {

/// Nights that another channel must not sell. It says nothing of who takes them.
struct TakenNights : Stay {
    /// The reservation's or the block's; empty for a run of nights.
    std::optional<Uuid> id;
};
BOOST_DESCRIBE_STRUCT(TakenNights, (Stay), (id))

struct TakenNightsQuery {
    LodgingId lodging;
    std::string room_type;
    /// What is over before this day is left out.
    Date today;
    /// The feeds whose blocks count.
    std::vector<FeedId> feeds;
    bool only_full_nights = false;
};

/// Beyond this many, stays are merged into runs of nights.
constexpr std::size_t max_listed_stays = 5000;

/// By check-in: each reservation and block, and the runs of closed nights; or else the runs of nights with no room
/// left.
std::vector<TakenNights> taken_nights(pg::Connection& db, const TakenNightsQuery& query);

}  // namespace posada::queries
