#pragma once

#include "domain/lodging.hpp"
#include "queries/events.hpp"

namespace posada::queries {

/// Its other members are as in EventFilter.
struct TimelineQuery : Paging {
    std::optional<EventTypes> type;
    /// If true, the latest event comes first.
    std::optional<bool> reverse;
};
BOOST_DESCRIBE_STRUCT(TimelineQuery, (Paging), (type, reverse))

struct TimelineEvent {
    /// The CloudEvent.
    std::string body;
    /// The account's e-mail address or the API key's name, if the account or key still exists.
    std::optional<std::string> actor_name;
    /// For an event about the lodging itself, the lodging's details before the event.
    std::optional<LodgingDetails> lodging_before;
};
BOOST_DESCRIBE_STRUCT(TimelineEvent, (), (body, actor_name, lodging_before))

// These list events in the order they were recorded. A lodging's timeline includes its reservations' events.
Result<Page<TimelineEvent>> timeline_of(pg::Connection& db, ReservationId id, const TimelineQuery& query);
Result<Page<TimelineEvent>> timeline_of(pg::Connection& db, LodgingId id, const TimelineQuery& query);

/// Covers only the latest 1,000 events that match, so that its cost does not grow with history.
Page<TimelineEvent> recent_timeline(pg::Connection& db, const LodgingAccess& lodging_access,
                                    const TimelineQuery& query);

}  // namespace posada::queries
