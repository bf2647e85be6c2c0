#pragma once

#include "domain/lodging.hpp"
#include "queries/events.hpp"

namespace posada::queries {

struct TimelineQuery : Paging {
    std::optional<EventTypes> type;
    /// The latest first.
    std::optional<bool> reverse;
};
BOOST_DESCRIBE_STRUCT(TimelineQuery, (Paging), (type, reverse))

struct TimelineEvent {
    /// The CloudEvent.
    std::string body;
    /// The account's address or the API key's name, while it exists.
    std::optional<std::string> actor_name;
    /// For an event about a lodging itself, its details before.
    std::optional<LodgingDetails> lodging_before;
};
BOOST_DESCRIBE_STRUCT(TimelineEvent, (), (body, actor_name, lodging_before))

// In the order in which they were recorded. A lodging's has its reservations' events too.
Result<Page<TimelineEvent>> timeline_of(pg::Connection& db, ReservationId id, const TimelineQuery& query);
Result<Page<TimelineEvent>> timeline_of(pg::Connection& db, LodgingId id, const TimelineQuery& query);

}  // namespace posada::queries
