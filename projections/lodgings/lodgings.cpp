#include "domain/overloaded.hpp"
#include "domain/unicode.hpp"
#include "projections/read_models.hpp"

namespace posada::projections {
namespace {

void store_lodging(pg::Connection& db, LodgingId id, const LodgingDetails& lodging, bool imported, const Event& event) {
    const auto details = json::write(lodging);
    db.run(
        R"(INSERT INTO lodgings VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, array_to_tsvector($11), $12, $13,
                                      $14, $15, $16, ARRAY[$3::uuid], ARRAY[$10::text])
              ON CONFLICT (id) DO UPDATE SET
                  (version, spot_id, name, name_key, reference, stars, open, currency, time_zone, keywords, details) =
                  ($2, $3, $4, $5, $6, $7, $8, $9, $10, excluded.keywords, $12),
                  (latitude, longitude, amenities) = ($14, $15, $16),
                  spot_ids = array_remove(lodgings.spot_ids, $3) || $3,
                  time_zones = lodgings.time_zones || CASE WHEN lodgings.time_zone <> $10 THEN excluded.time_zones END,
                  zone_changes = lodgings.zone_changes || CASE WHEN lodgings.time_zone <> $10 THEN ARRAY[$13::timestamptz] END)",
        id, event.version, lodging.spot_id, lodging.name, fold(lodging.name), lodging.reference, lodging.stars,
        lodging.open, lodging.currency, lodging.time_zone,
        keywords(fmt::format("{} {} {}", lodging.name, lodging.address, lodging.description)), details, event.time,
        lodging.latitude, lodging.longitude, lodging.amenities);
    db.run("INSERT INTO lodging_editions VALUES ($1, $2, $3, $4)", id, event.version, details, imported);

    if (event.version > 1) db.run("DELETE FROM room_types WHERE lodging_id = $1", id);
    for (const auto& room : lodging.room_types) {
        db.run("INSERT INTO room_types VALUES ($1, $2, $3, $4, $5, $6)", id, room.code, room.units, room.max_guests,
               room.price, room.pricing);
    }
}

}  // namespace

void project_lodgings(pg::Connection& db, Batch batch) {
    const Overloaded handlers{
        [&](const LodgingRegistered& fact, const Event& event) {
            // Only imports derive a lodging's id.
            store_lodging(db, fact.lodging_id, fact.details, fact.lodging_id.uuid.is_derived(), event);
        },
        [&](const LodgingEdited& fact, const Event& event) {
            store_lodging(db, fact.lodging_id, fact.details, fact.imported.value_or(false), event);
        },
        [&](const LodgingDeleted& fact, const Event& event) {
            db.run("UPDATE lodgings SET version = $2, deleted_at = $3, open = false WHERE id = $1", fact.lodging_id,
                   event.version, event.time);
        },
    };
    for_each_fact(batch, handlers);
}

}  // namespace posada::projections
