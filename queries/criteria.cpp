#include "queries/criteria.hpp"

namespace posada::queries {

std::optional<Area> AreaCriteria::area() const {
    if (near) return Area::around(*near, radius_km.value_or(Radius{}));
    return bbox ? std::optional(Area::within(*bbox)) : std::nullopt;
}

void AreaCriteria::check(FieldErrors& errors) const {
    if (near && bbox) errors.add("bbox", "must not be given with near");
    if (radius_km && !near) errors.add("near", "is required with radiusKm");
}

std::vector<Amenity> LodgingCriteria::amenities() const {
    if (!amenity) return {};
    std::vector<Amenity> all;
    for (const auto& names : *amenity) all.insert(all.end(), names.all.begin(), names.all.end());
    return in_standard_order(std::move(all));
}

void LodgingCriteria::check(FieldErrors& errors) const {
    AreaCriteria::check(errors);
    if (min_stars && max_stars && max_stars->value < min_stars->value && !errors.has_error_in("maxStars"))
        errors.add("maxStars", "must not be below minStars");
}

pg::Sql distance_column(const Area& area) {
    // The same formula as km_between. OFFSET keeps PostgreSQL from computing it again to sort.
    return pg::Sql(R"(LATERAL (SELECT 2 * {}::float8 * asind(sqrt(least(1, sind((latitude - {}) / 2) ^ 2 +
                                 cosd(latitude) * cosd({}) * sind((longitude - {}) / 2) ^ 2))) * pi() / 180
                                 OFFSET 0) d (km))",
                   fmt::to_string(earth_radius_km), area.centre.latitude, area.centre.latitude, area.centre.longitude);
}

void match_area(pg::Sql& sql, const Area& area) {
    sql.add("AND latitude IS NOT NULL AND (false");
    for (const auto& box : area.boxes) {
        sql.add("OR point(longitude, latitude) <@ box(point({}, {}), point({}, {}))", box.west, box.south, box.east,
                box.north);
    }
    sql.add(")").add_if("AND km <= {}", area.radius);
}

void match_features(pg::Sql& sql, const LodgingCriteria& criteria) {
    sql.add_if("AND l.stars >= {}", criteria.min_stars).add_if("AND l.stars <= {}", criteria.max_stars);
    if (criteria.amenity) sql.add("AND l.amenities @> {}::text[]", criteria.amenities());
}

}  // namespace posada::queries
