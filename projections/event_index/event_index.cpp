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
    std::optional<std::string_view> body;
};
BOOST_DESCRIBE_STRUCT(EventRow, (),
                      (partition, position, type, subject, lodging_id, time, recorded, first_night, last_night, relists,
                       body))

}  // namespace

void project_event_index(pg::Connection& db, Batch batch) {
    std::vector<EventRow> rows;
    rows.reserve(batch.size());
    for (const auto& [partition, position, event, body, body_is_in_log] : batch) {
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
                        .relists = invalidated.listings,
                        .body = body_is_in_log ? std::nullopt : std::optional<std::string_view>(body)});
    }
    db.copy("events", rows);
}

}  // namespace posada::projections
