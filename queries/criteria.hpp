#pragma once

#include "domain/area.hpp"
#include "domain/lodging.hpp"
#include "infra/postgres/sql.hpp"

// What travellers ask of a place in a query string: where it is, and what it offers.
namespace posada::queries {

struct AreaCriteria {
    /// Only what is within `radius_km` of this point, the nearest first: `LAT,LON`.
    std::optional<Coordinates> near;
    /// How far from `near` to look, from 0.001 to 20,000; 25 if not given.
    std::optional<Radius> radius_km;
    /// Only what is in this box, the nearest to its centre first: `WEST,SOUTH,EAST,NORTH`. If WEST is greater than
    /// EAST, the box crosses the date line.
    std::optional<BoundingBox> bbox;

    [[nodiscard]] bool has_area() const { return near || bbox; }
    [[nodiscard]] std::optional<Area> area() const;
    void check(FieldErrors& errors) const;
};
BOOST_DESCRIBE_STRUCT(AreaCriteria, (), (near, radius_km, bbox))

struct LodgingCriteria : AreaCriteria {
    /// Only the lodgings that have all of these amenities. Separate them with commas, or repeat the parameter.
    std::optional<List<AmenityNames, 0, 50>> amenity;
    /// Only the lodgings with at least so many stars.
    std::optional<Count<1, 5>> min_stars;
    /// Only the lodgings with at most so many stars.
    std::optional<Count<1, 5>> max_stars;

    /// In the standard order.
    [[nodiscard]] std::vector<Amenity> amenities() const;
    void check(FieldErrors& errors) const;
};
BOOST_DESCRIBE_STRUCT(LodgingCriteria, (AreaCriteria), (amenity, min_stars, max_stars))

// These are for a table with the columns `latitude` and `longitude`.

/// A FROM item to follow that table. It has one column, `km`, the row's distance from the area's centre.
pg::Sql distance_column(const Area& area);
/// Adds the condition that the row is in the area. The statement must have `distance_column`.
void match_area(pg::Sql& sql, const Area& area);
/// Adds the conditions on the stars and amenities of `lodgings l`.
void match_features(pg::Sql& sql, const LodgingCriteria& criteria);

}  // namespace posada::queries
