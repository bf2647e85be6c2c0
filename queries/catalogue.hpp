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
    /// A spot must have all of them.
    std::optional<List<CategoryId, 0, 50>> category;
    std::optional<Keywords> q;
};
BOOST_DESCRIBE_STRUCT(SpotFilter, (Paging), (region, category, q))

/// In the order they were added.
Page<Region> list_regions(pg::Connection& db, const Paging& paging);
Page<Category> list_categories(pg::Connection& db, const Paging& paging);

/// Leaves out retired spots.
Page<Spot> list_spots(pg::Connection& db, const SpotFilter& filter);
/// Finds a retired spot too, since its lodgings still name it.
Result<Spot> find_spot(pg::Connection& db, SpotId id);
Result<Spot> find_spot_at(pg::Connection& db, SpotId id, Version version);
/// Ignoring case and accents, and retired spots.
bool has_spot_named(pg::Connection& db, RegionId region, std::string_view name);

}  // namespace posada::queries
