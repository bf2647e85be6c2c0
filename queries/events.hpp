#pragma once

#include "domain/position.hpp"
#include "queries/filters.hpp"

namespace posada::queries {

using EventTypes = List<Name, 1, 50>;

struct EventFilter {
    std::optional<LodgingId> lodging;
    std::optional<ReservationId> reservation;
    std::optional<EventTypes> type;
    /// By when an event happened; both ends are included.
    std::optional<Instant> since;
    std::optional<Instant> until;
    std::optional<LogPoint> cursor;
    std::optional<Count<1, 1000>> limit;

    [[nodiscard]] std::size_t page_size() const { return limit ? limit->value : 100; }
};
BOOST_DESCRIBE_STRUCT(EventFilter, (), (lodging, reservation, type, since, until, cursor, limit))

struct EventPage {
    /// CloudEvents. Empty at the end of the log.
    std::vector<json::Raw> items;
    /// Where to go on from, now or later.
    LogPoint cursor;

    /// Not shown: for each item, where to go on from if it was the last one taken.
    std::vector<LogPoint> cursor_after;
};
BOOST_DESCRIBE_STRUCT(EventPage, (), (items, cursor))

/// Each partition in its own order, merged by when events were recorded. The cursor holds a position for each, so it
/// neither skips nor repeats an event however they interleave.
EventPage read_events(pg::Connection& db, const EventFilter& filter, const LodgingAccess& lodging_access);

}  // namespace posada::queries
