#pragma once

#include <boost/describe/class.hpp>

#include "domain/bounded.hpp"
#include "domain/ids.hpp"

namespace posada {

struct SpotDetails {
    std::string name;
    std::string description;
    std::optional<std::string> image;
    RegionId region_id;
    std::vector<CategoryId> category_ids;

    bool operator==(const SpotDetails&) const = default;
};
BOOST_DESCRIBE_STRUCT(SpotDetails, (), (name, description, image, region_id, category_ids))

using CategoryIds = List<CategoryId, 1, 50>;

struct NewSpot {
    Name name;
    std::optional<Description> description;
    std::optional<ImageUrl> image;
    RegionId region_id;
    CategoryIds category_ids;
};
BOOST_DESCRIBE_STRUCT(NewSpot, (), (name, description, image, region_id, category_ids))

struct SpotPatch {
    std::optional<Name> name;
    std::optional<Description> description;
    Clearable<ImageUrl> image;
    std::optional<RegionId> region_id;
    std::optional<CategoryIds> category_ids;
};
BOOST_DESCRIBE_STRUCT(SpotPatch, (), (name, description, image, region_id, category_ids))

}  // namespace posada
