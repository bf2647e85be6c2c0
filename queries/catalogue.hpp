#pragma once

#include "domain/catalogue.hpp"
#include "queries/criteria.hpp"
#include "queries/filters.hpp"

namespace posada::queries {

struct Region {
    /// The region's id.
    RegionId id;
    /// Its name.
    std::string name;
    // These two are not part of the JSON.
    bool removed = false;
    std::string first_name;
};
BOOST_DESCRIBE_STRUCT(Region, (), (id, name))

struct Category {
    /// The category's id.
    CategoryId id;
    /// Its name, such as "Beach".
    std::string name;
};
BOOST_DESCRIBE_STRUCT(Category, (), (id, name))

struct SpotIdentity {
    /// The spot's id.
    SpotId id;
    /// It rises with each change, and is the ETag.
    Version version;
    /// True if it has left the lists, and takes no new lodgings.
    bool retired = false;
};
BOOST_DESCRIBE_STRUCT(SpotIdentity, (), (id, version, retired))

struct Spot : SpotIdentity, SpotDetails {
    /// How far it is from `near`, or from the centre of `bbox`. Without either, it is left out.
    Omissible<double> distance_km;
};
BOOST_DESCRIBE_STRUCT(Spot, (SpotIdentity, SpotDetails), (distance_km))

struct SpotFilter : Paging, AreaCriteria {
    /// Only the spots of the region with this id.
    std::optional<RegionId> region;
    /// Only the spots that have all the categories with these ids.
    std::optional<List<CategoryId, 0, 50>> category;
    /// Keywords. Each must start a word of the name or description, ignoring case and accents.
    std::optional<Keywords> q;
};
BOOST_DESCRIBE_STRUCT(SpotFilter, (Paging, AreaCriteria), (region, category, q))

/// Lists the regions in the order they were added.
Page<Region> list_regions(pg::Connection& db, const Paging& paging);
/// Includes the removed ones, which retired spots may still refer to.
std::vector<Region> all_regions_ever(pg::Connection& db);
Page<Category> list_categories(pg::Connection& db, const Paging& paging);

/// Lists the matching spots that are not retired.
Page<Spot> list_spots(pg::Connection& db, const SpotFilter& filter);
/// Finds a retired spot too, because its lodgings still refer to it.
Result<Spot> find_spot(pg::Connection& db, SpotId id);
Result<Spot> find_spot_at(pg::Connection& db, SpotId id, Version version);
/// Whether the region has a spot of that name, ignoring case and accents. Retired spots do not count.
bool has_spot_named(pg::Connection& db, RegionId region, std::string_view name);

}  // namespace posada::queries
