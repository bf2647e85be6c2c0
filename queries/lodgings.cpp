#include "queries/lodgings.hpp"

#include "domain/unicode.hpp"
#include "infra/postgres/paged.hpp"

namespace posada::queries {
namespace {

constexpr std::string_view scored_lodgings = "FROM lodgings l LEFT JOIN scores s ON s.lodging_id = l.id";

Result<Lodging> only_lodging(pg::Connection& db, const pg::Sql& source) {
    const auto rows = db.run(pg::Sql("SELECT").add(lodging_columns).add(source));
    if (rows.empty()) return no_such("lodging");
    return lodging_in(rows, 0);
}

}  // namespace

Rating Rating::of(int review_count, int score_sum) {
    Rating rating{.review_count = review_count, .score_sum = score_sum};
    if (review_count > 0) {
        const auto hundredths = ((200LL * score_sum) + review_count) / (2LL * review_count);
        rating.score = static_cast<double>(hundredths) / 100;
    }
    return rating;
}

LodgingSummary Lodging::summary() const {
    return {.id = id,
            .spot_id = spot_id,
            .name = name,
            .description = description,
            .stars = stars,
            .address = address,
            .images = images,
            .score = score,
            .review_count = review_count,
            .latitude = latitude,
            .longitude = longitude,
            .amenities = amenities};
}

Lodging lodging_in(const pg::Rows& rows, std::size_t row) {
    Lodging lodging{rows.as<LodgingIdentity>(row), rows.get<LodgingDetails>(row, 2),
                    Rating::of(rows.get<int>(row, 3), rows.get<int>(row, 4))};
    lodging.needs = lodging.missing();
    return lodging;
}

Page<Lodging> list_lodgings(pg::Connection& db, const LodgingFilter& filter, const LodgingAccess& closed) {
    const auto area = filter.area();
    pg::Sql source(scored_lodgings);
    if (area) source.add(",").add(distance_column(*area));
    source.add("WHERE l.deleted_at IS NULL AND (l.open OR").add(closed.covers("l.id")).add(")");
    source.add_if("AND l.spot_id = {}", filter.spot).add_if("AND l.reference = {}", filter.reference);
    match_keywords(source, "l.keywords", filter.q);
    match_features(source, filter);
    if (area) match_area(source, *area);
    const std::string_view order = area ? "km, l.name_key, l.id" : "l.name_key, l.id";
    auto page =
        pg::page_of<Lodging>(db, {.columns = lodging_columns, .source = source, .order = order}, filter, lodging_in);
    if (!area) return page;
    for (auto& item : page.items) item.distance_km = rounded_km(km_between(area->centre, item.coordinates().value()));
    return page;
}

Result<Lodging> find_lodging(pg::Connection& db, LodgingId id) {
    return only_lodging(db, pg::Sql(scored_lodgings).add("WHERE l.deleted_at IS NULL AND l.id = {}", id));
}

Result<Lodging> find_lodging_at(pg::Connection& db, LodgingId id, Version version) {
    return only_lodging(db, pg::Sql(R"(FROM lodging_editions l LEFT JOIN scores s ON s.lodging_id = l.id
                                       WHERE l.id = {} AND l.version = {})",
                                    id, version));
}

LodgingHistory history_of(pg::Connection& db, LodgingId id) {
    return db.run("SELECT history FROM lodging_histories WHERE lodging_id = $1", id).get<LodgingHistory>(0, 0);
}

bool has_lodging_named(pg::Connection& db, SpotId spot, std::string_view name) {
    return !db.run("SELECT FROM lodgings WHERE spot_id = $1 AND name_key = $2 AND deleted_at IS NULL", spot, fold(name))
                .empty();
}

std::vector<TimeZone> time_zones_in_use(pg::Connection& db) {
    return db.run("SELECT DISTINCT time_zone FROM lodgings WHERE deleted_at IS NULL").all<TimeZone>();
}

}  // namespace posada::queries
