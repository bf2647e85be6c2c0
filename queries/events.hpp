#pragma once

#include "domain/position.hpp"
#include "queries/filters.hpp"

namespace posada::queries {

using EventTypes = List<Name, 1, 50>;

struct EventFilter {
    std::optional<LodgingId> lodging;
    std::optional<ReservationId> reservation;
    std::optional<EventTypes> type;
    /// These filter on when an event happened. Both ends are included.
    std::optional<Instant> since;
    std::optional<Instant> until;
    std::optional<LogPoint> cursor;
    std::optional<Count<1, 1000>> limit;

    [[nodiscard]] std::size_t page_size() const { return limit ? limit->value : 100; }
};
BOOST_DESCRIBE_STRUCT(EventFilter, (), (lodging, reservation, type, since, until, cursor, limit))

struct EventPage {
    /// The CloudEvents. The list is empty at the end of the log.
    std::vector<json::Raw> items;
    /// The cursor for the next request, whether that is made at once or later.
    LogPoint cursor;

    /// For each item, the cursor that resumes right after it. This is not part of the JSON.
    std::vector<LogPoint> cursor_after;
};
BOOST_DESCRIBE_STRUCT(EventPage, (), (items, cursor))

/// Reads a page of events. Each partition keeps its own order, and partitions are merged by the time of recording. The
/// cursor holds a position for each partition, so no event is skipped or repeated however they interleave.
EventPage read_events(pg::Connection& db, const EventFilter& filter, const LodgingAccess& lodging_access);

}  // namespace posada::queries
