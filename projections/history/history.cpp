#include "projections/read_models.hpp"

namespace posada::projections {
namespace {

struct EventRow {
    Partition partition = 0;
    Position position = 0;
    std::string_view type;
    Uuid subject;
    std::optional<LodgingId> lodging_id;
    Instant time;
    Instant recorded;
    std::string_view body;
};
BOOST_DESCRIBE_STRUCT(EventRow, (), (partition, position, type, subject, lodging_id, time, recorded, body))

}  // namespace

void project_history(pg::Connection& db, Batch batch) {
    std::vector<EventRow> rows;
    rows.reserve(batch.size());
    for (const auto& [partition, position, event, body] : batch) {
        rows.push_back({.partition = partition,
                        .position = position,
                        .type = type_of(event.fact),
                        .subject = subject_of(event.fact),
                        .lodging_id = lodging_of(event.fact),
                        .time = event.time,
                        .recorded = event.recorded,
                        .body = body});
    }
    db.copy("events", rows);
}

}  // namespace posada::projections
