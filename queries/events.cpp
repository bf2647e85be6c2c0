#include "queries/events.hpp"

#include <algorithm>
#include <deque>

#include "infra/checkpoints.hpp"

namespace posada::queries {
namespace {

struct IndexedEvent {
    Position position;
    Instant recorded;
    json::Raw body;
};
BOOST_DESCRIBE_STRUCT(IndexedEvent, (), (position, recorded, body))

/// The matching events of one partition that could be on the page.
struct Candidates {
    Partition partition = 0;
    std::deque<IndexedEvent> events;
    /// No event before this position matches, other than those in `events`.
    Position searched_to;
};

Candidates candidates_in(pg::Connection& db, Partition partition, Position end, const EventFilter& filter,
                         const LodgingAccess& lodging_access, std::size_t limit) {
    pg::Sql select(R"(SELECT position, recorded, coalesce(body, logged_body(partition, position))
                      FROM events WHERE partition = {} AND position >= {} AND)",
                   partition, filter.cursor.value_or(LogPoint{}).at(partition));
    select.add(lodging_access.covers("lodging_id"))
        .add_if("AND lodging_id = {}", filter.lodging)
        .add_if("AND subject = {}", filter.reservation)
        .add_if("AND type = ANY({}::text[])", filter.type)
        .add_if("AND time >= {}", filter.since)
        .add_if("AND time <= {}", filter.until)
        .add("AND position < {} ORDER BY position LIMIT {}", end, limit);
    Candidates found{.partition = partition, .searched_to = end};
    std::ranges::move(db.run(select).all<IndexedEvent>(), std::back_inserter(found.events));
    if (found.events.size() == limit) found.searched_to = found.events.back().position + 1;
    return found;
}

}  // namespace

EventPage read_events(pg::Connection& db, const EventFilter& filter, const LodgingAccess& lodging_access) {
    const auto limit = filter.page_size();
    const pg::Transaction one_state(db, pg::Transaction::snapshot);
    const auto end = furthest_point(read_checkpoints(db));
    std::vector<Candidates> partitions;
    partitions.reserve(end.partition_count());
    for (Partition partition = 0; partition < end.partition_count(); ++partition) {
        partitions.push_back(candidates_in(db, partition, end.at(partition), filter, lodging_access, limit));
    }

    EventPage page{.cursor = filter.cursor.value_or(LogPoint{})};
    const auto next_recorded = [](const Candidates& each) {
        return each.events.empty() ? Instant::max() : each.events.front().recorded;
    };
    while (page.items.size() < limit) {
        const auto earliest = std::ranges::min_element(partitions, {}, next_recorded);
        if (earliest == partitions.end() || earliest->events.empty()) break;
        page.items.push_back(std::move(earliest->events.front().body));
        page.cursor.advance_to(earliest->partition, earliest->events.front().position + 1);
        page.cursor_after.push_back(page.cursor);
        earliest->events.pop_front();
    }
    for (const auto& [partition, events, searched_to] : partitions) {
        page.cursor.advance_to(partition, events.empty() ? searched_to : events.front().position);
    }
    return page;
}

}  // namespace posada::queries
