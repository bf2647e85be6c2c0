#pragma once

#include <boost/describe/class.hpp>

#include "domain/coordinates.hpp"
#include "domain/ids.hpp"

namespace posada {

struct SpotDetails {
    /// The spot's name, which is unique in its region.
    std::string name;
    /// What travellers read about the place.
    std::string description;
    /// The URL of its picture, or null.
    std::optional<std::string> image;
    /// The region that it is in.
    RegionId region_id;
    /// Its categories.
    std::vector<CategoryId> category_ids;
    /// Degrees north, from -90 to 90, or null. It is given or cleared together with `longitude`.
    std::optional<Latitude> latitude;
    /// Degrees east, from -180 to 180, or null.
    std::optional<Longitude> longitude;

    [[nodiscard]] std::optional<Coordinates> coordinates() const { return Coordinates::of(latitude, longitude); }

    bool operator==(const SpotDetails&) const = default;
};
BOOST_DESCRIBE_STRUCT(SpotDetails, (), (name, description, image, region_id, category_ids, latitude, longitude))

using CategoryIds = List<CategoryId, 1, 50>;

/// Its members are as in SpotDetails.
struct NewSpot {
    Name name;
    std::optional<Description> description;
    std::optional<ImageUrl> image;
    RegionId region_id;
    CategoryIds category_ids;
    Clearable<Latitude> latitude;
    Clearable<Longitude> longitude;

    void check(FieldErrors& errors) const { check_both_or_neither(latitude, longitude, errors); }
};
BOOST_DESCRIBE_STRUCT(NewSpot, (), (name, description, image, region_id, category_ids, latitude, longitude))

/// Its members are as in SpotDetails.
struct SpotPatch {
    std::optional<Name> name;
    std::optional<Description> description;
    Clearable<ImageUrl> image;
    std::optional<RegionId> region_id;
    std::optional<CategoryIds> category_ids;
    Clearable<Latitude> latitude;
    Clearable<Longitude> longitude;

    void check(FieldErrors& errors) const { check_both_or_neither(latitude, longitude, errors); }
};
BOOST_DESCRIBE_STRUCT(SpotPatch, (), (name, description, image, region_id, category_ids, latitude, longitude))

}  // namespace posada
