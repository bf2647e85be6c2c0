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

struct BodyRow {
    Partition partition = 0;
    Position position;
    std::string_view body;
};
BOOST_DESCRIBE_STRUCT(BodyRow, (), (partition, position, body))

static_assert(ReservationMade::type == "posada.reservation.made.v1", "view.sql names it");

}  // namespace

void project_event_index(pg::Connection& db, Batch batch) {
    std::vector<EventRow> rows;
    std::vector<BodyRow> bodies;
    for (const auto& [partition, position, event, body, body_is_in_log] : batch) {
        if (!body_is_in_log) bodies.push_back({.partition = partition, .position = position, .body = body});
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
    db.copy("event_bodies", bodies);
}

}  // namespace posada::projections
