#include <algorithm>

#include "projections/read_models.hpp"

namespace posada::projections {
namespace {

struct EventRow {
    Partition partition = 0;
    Position position;
    std::string_view type;
    Uuid subject;
    std::optional<LodgingId> lodging_id;
    Instant time;
    Instant recorded;
    std::optional<Date> first_night;
    std::optional<Date> last_night;
    bool relists = false;
};
BOOST_DESCRIBE_STRUCT(EventRow, (),
                      (partition, position, type, subject, lodging_id, time, recorded, first_night, last_night,
                       relists))

struct RunRow {
    Partition partition = 0;
    Position position;
    std::string bodies;
};
BOOST_DESCRIBE_STRUCT(RunRow, (), (partition, position, bodies))

/// view.sql relies on this number.
constexpr int max_bodies_in_run = 32;

static_assert(ReservationMade::type == "posada.reservation.made.v1", "view.sql names it");

std::vector<RunRow> runs_of_bodies(Batch batch) {
    std::vector<RunRow> runs;
    Position next;
    for (const auto& [partition, position, event, body, body_is_in_log] : batch) {
        if (body_is_in_log) continue;
        if (!runs.empty() && position == next && position - runs.back().position < max_bodies_in_run) {
            runs.back().bodies += '\n';
        } else {
            runs.push_back({.partition = partition, .position = position});
        }
        auto& bodies = runs.back().bodies.append(body);
        // In JSON a line break can only be a blank.
        if (body.contains('\n')) std::replace(bodies.end() - std::ssize(body), bodies.end(), '\n', ' ');
        next = position + 1;
    }
    return runs;
}

}  // namespace

void project_event_index(pg::Connection& db, Batch batch) {
    std::vector<EventRow> rows;
    for (const auto& [partition, position, event, body, body_is_in_log] : batch) {
        if (is_indexed_by_its_reservation(event)) continue;
        const auto invalidated = invalidated_by(event.fact);
        const auto& nights = invalidated.nights;
        rows.push_back({.partition = partition,
                        .position = position,
                        .type = type_of(event.fact),
                        .subject = subject_of(event.fact),
                        .lodging_id = lodging_of(event.fact),
                        .time = event.time,
                        .recorded = event.recorded,
                        .first_night = nights ? std::optional(nights->check_in) : std::nullopt,
                        .last_night = nights ? std::optional(nights->last_night()) : std::nullopt,
                        .relists = invalidated.listings});
    }
    db.copy("other_events", rows);
    db.copy("event_runs", runs_of_bodies(batch));
}

}  // namespace posada::projections
