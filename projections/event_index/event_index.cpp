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
    std::optional<Date> first_night;
    std::optional<Date> last_night;
    bool relists = false;
    std::optional<std::string_view> body;
};
BOOST_DESCRIBE_STRUCT(EventRow, (),
                      (partition, position, type, subject, lodging_id, time, recorded, first_night, last_night, relists,
                       body))

/// Widens the row's range of nights to take in those that the fact is about.
void note_nights(EventRow& row, const auto& fact) {
    const auto cover = [&](Stay stay) {
        row.first_night = std::min(row.first_night.value_or(stay.check_in), stay.check_in);
        row.last_night = std::max(row.last_night.value_or(stay.last_night()), stay.last_night());
    };
    if constexpr (requires { fact.booking; }) cover(fact.booking.stay());
    if constexpr (requires { fact.block; }) cover(fact.block.stay());
    if constexpr (requires { fact.entry; }) cover({.check_in = fact.entry.from, .check_out = fact.entry.to + Days(1)});
    if constexpr (requires { fact.previous; }) {
        if (const std::optional<Booking> before = fact.previous) cover(before->stay());
    }
}

}  // namespace

void project_event_index(pg::Connection& db, Batch batch) {
    std::vector<EventRow> rows;
    rows.reserve(batch.size());
    for (const auto& [partition, position, event, body, body_is_in_log] : batch) {
        rows.push_back({.partition = partition,
                        .position = position,
                        .type = type_of(event.fact),
                        .subject = subject_of(event.fact),
                        .lodging_id = lodging_of(event.fact),
                        .time = event.time,
                        .recorded = event.recorded,
                        .relists = changes_listings(event.fact),
                        .body = body_is_in_log ? std::nullopt : std::optional<std::string_view>(body)});
        std::visit([&](const auto& fact) { note_nights(rows.back(), fact); }, event.fact);
    }
    db.copy("events", rows);
}

}  // namespace posada::projections
