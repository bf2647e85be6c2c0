#include "domain/overloaded.hpp"
#include "domain/unicode.hpp"
#include "projections/read_models.hpp"

namespace posada::projections {
namespace {

void store_spot(pg::Connection& db, SpotId id, Version version, const SpotDetails& spot) {
    db.run(R"(INSERT INTO spots VALUES ($1, $2, false, $3, $4, $5, array_to_tsvector($6), $7, $8, $9)
              ON CONFLICT (id) DO UPDATE SET
                  (version, name_key, region_id, category_ids, keywords, details, latitude, longitude) =
                  ($2, $3, $4, $5, excluded.keywords, $7, $8, $9))",
           id, version, fold(spot.name), spot.region_id, spot.category_ids,
           keywords(spot.name + ' ' + spot.description), spot, spot.latitude, spot.longitude);
    db.run("INSERT INTO spot_editions VALUES ($1, $2, $3)", id, version, spot);
}

}  // namespace

void project_catalogue(pg::Connection& db, Batch batch) {
    const Overloaded handlers{
        [&](const RegionAdded& fact, const Event&) {
            db.run(R"(INSERT INTO regions SELECT $1, $2, $3, count(*), $2 FROM regions
                      ON CONFLICT (id) DO UPDATE SET (name, name_key, removed) = ($2, $3, false))",
                   fact.region_id, fact.name, fold(fact.name));
        },
        [&](const RegionRenamed& fact, const Event&) {
            db.run("UPDATE regions SET name = $2, name_key = $3 WHERE id = $1", fact.region_id, fact.name,
                   fold(fact.name));
        },
        [&](const RegionRemoved& fact, const Event&) {
            db.run("UPDATE regions SET removed = true WHERE id = $1", fact.region_id);
        },
        [&](const CategoryAdded& fact, const Event&) {
            db.run("INSERT INTO categories VALUES ($1, $2, $3)", fact.category_id, fact.name, fold(fact.name));
        },
        [&](const SpotAdded& fact, const Event& event) { store_spot(db, fact.spot_id, event.version, fact.details); },
        [&](const SpotEdited& fact, const Event& event) { store_spot(db, fact.spot_id, event.version, fact.details); },
        [&](const SpotRetired& fact, const Event& event) {
            db.run("UPDATE spots SET retired = true, version = $2 WHERE id = $1", fact.spot_id, event.version);
        },
    };
    for_each_fact(batch, handlers);
}

}  // namespace posada::projections
