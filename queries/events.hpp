#pragma once

#include "domain/position.hpp"
#include "queries/filters.hpp"

namespace posada::queries {

using EventTypes = List<Name, 1, 50>;

struct EventFilter {
    /// Only the events of the lodging with this id, and of its reservations.
    std::optional<LodgingId> lodging;
    /// Only the events of the reservation with this id.
    std::optional<ReservationId> reservation;
    /// Only these types, or those that begin so, such as `reservation.made` or `lodging`.
    std::optional<EventTypes> type;
    /// Only what happened at or after this instant.
    std::optional<Instant> since;
    /// Only what happened at or before this instant.
    std::optional<Instant> until;
    /// From an earlier answer, to read on from there.
    std::optional<LogPoint> cursor;
    /// The most events in one answer.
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
