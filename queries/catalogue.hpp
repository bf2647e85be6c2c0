#pragma once

#include "domain/catalogue.hpp"
#include "queries/filters.hpp"

namespace posada::queries {

struct Region {
    RegionId id;
    std::string name;
};
BOOST_DESCRIBE_STRUCT(Region, (), (id, name))

struct Category {
    CategoryId id;
    std::string name;
};
BOOST_DESCRIBE_STRUCT(Category, (), (id, name))

struct SpotIdentity {
    SpotId id;
    Version version;
    bool retired = false;
};
BOOST_DESCRIBE_STRUCT(SpotIdentity, (), (id, version, retired))

struct Spot : SpotIdentity, SpotDetails {};
BOOST_DESCRIBE_STRUCT(Spot, (SpotIdentity, SpotDetails), ())

struct SpotFilter : Paging {
    std::optional<RegionId> region;
    /// A spot matches only if it has all these categories.
    std::optional<List<CategoryId, 0, 50>> category;
    std::optional<Keywords> q;
};
BOOST_DESCRIBE_STRUCT(SpotFilter, (Paging), (region, category, q))

/// Lists the regions in the order they were added.
Page<Region> list_regions(pg::Connection& db, const Paging& paging);
Page<Category> list_categories(pg::Connection& db, const Paging& paging);

/// Lists the matching spots that are not retired.
Page<Spot> list_spots(pg::Connection& db, const SpotFilter& filter);
/// Finds a retired spot too, because its lodgings still refer to it.
Result<Spot> find_spot(pg::Connection& db, SpotId id);
Result<Spot> find_spot_at(pg::Connection& db, SpotId id, Version version);
/// Whether the region has a spot of that name, ignoring case and accents. Retired spots do not count.
bool has_spot_named(pg::Connection& db, RegionId region, std::string_view name);

}  // namespace posada::queries
