#include "queries/catalogue.hpp"

#include "domain/unicode.hpp"
#include "infra/postgres/paged.hpp"

namespace posada::queries {
namespace {

/// Reads a spot from the columns id, version, retired and details.
Spot spot_in(const pg::Rows& rows, std::size_t row) {
    return {rows.as<SpotIdentity>(row), rows.get<SpotDetails>(row, 3)};
}

Result<Spot> only_spot(const pg::Rows& rows) {
    if (rows.empty()) return no_such("spot");
    return spot_in(rows, 0);
}

}  // namespace

Page<Region> list_regions(pg::Connection& db, const Paging& paging) {
    return pg::page_of<Region>(
        db, {.columns = "id, name", .source = pg::Sql("FROM regions WHERE NOT removed"), .order = "number"}, paging);
}

std::vector<Region> all_regions_ever(pg::Connection& db) {
    const auto rows = db.run("SELECT id, name, removed, first_name FROM regions ORDER BY number");
    auto regions = rows.all<Region>();
    for (std::size_t row = 0; row < rows.size(); ++row) {
        regions[row].removed = rows.get<bool>(row, 2);
        regions[row].first_name = rows.get<std::string>(row, 3);
    }
    return regions;
}

Page<Category> list_categories(pg::Connection& db, const Paging& paging) {
    return pg::page_of<Category>(db, {.columns = "id, name", .source = pg::Sql("FROM categories"), .order = "name_key"},
                                 paging);
}

Page<Spot> list_spots(pg::Connection& db, const SpotFilter& filter) {
    const auto area = filter.area();
    pg::Sql source("FROM spots");
    if (area) source.add(",").add(distance_column(*area));
    source.add("WHERE NOT retired");
    if (area) match_area(source, *area);
    source.add_if("AND region_id = {}", filter.region).add_if("AND category_ids @> {}::uuid[]", filter.category);
    match_keywords(source, "keywords", filter.q);
    const std::string_view order = area ? "km, name_key, id" : "name_key, id";
    auto page = pg::page_of<Spot>(db, {.columns = "id, version, retired, details", .source = source, .order = order},
                                  filter, spot_in);
    if (!area) return page;
    for (auto& spot : page.items) spot.distance_km = rounded_km(km_between(area->centre, spot.coordinates().value()));
    return page;
}

Result<Spot> find_spot(pg::Connection& db, SpotId id) {
    return only_spot(db.run("SELECT id, version, retired, details FROM spots WHERE id = $1", id));
}

Result<Spot> find_spot_at(pg::Connection& db, SpotId id, Version version) {
    return only_spot(
        db.run("SELECT id, version, false, details FROM spot_editions WHERE id = $1 AND version = $2", id, version));
}

bool has_spot_named(pg::Connection& db, RegionId region, std::string_view name) {
    return !db.run("SELECT FROM spots WHERE region_id = $1 AND name_key = $2 AND NOT retired", region, fold(name))
                .empty();
}

}  // namespace posada::queries
