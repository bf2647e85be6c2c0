#pragma once

#include "domain/catalogue.hpp"
#include "events/invalidates.hpp"

namespace posada {

struct RegionAdded {
    static constexpr std::string_view type = "posada.region.added.v1";
    RegionId region_id;
    std::string name;

    [[nodiscard]] Invalidates invalidates() const { return {.listings = true}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(RegionAdded, (), (region_id, name))

struct RegionRenamed {
    static constexpr std::string_view type = "posada.region.renamed.v1";
    RegionId region_id;
    std::string name;

    [[nodiscard]] Invalidates invalidates() const { return {.listings = true}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(RegionRenamed, (), (region_id, name))

/// Retired spots may still refer to the region. An import may add it again, under the same id.
struct RegionRemoved {
    static constexpr std::string_view type = "posada.region.removed.v1";
    RegionId region_id;

    [[nodiscard]] Invalidates invalidates() const { return {.listings = true}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(RegionRemoved, (), (region_id))

struct CategoryAdded {
    static constexpr std::string_view type = "posada.category.added.v1";
    CategoryId category_id;
    std::string name;

    [[nodiscard]] Invalidates invalidates() const { return {.listings = true}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(CategoryAdded, (), (category_id, name))

struct SpotAdded {
    static constexpr std::string_view type = "posada.spot.added.v1";
    SpotId spot_id;
    SpotDetails details;

    [[nodiscard]] Invalidates invalidates() const { return {.listings = true}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(SpotAdded, (), (spot_id, details))

struct SpotEdited {
    static constexpr std::string_view type = "posada.spot.edited.v1";
    SpotId spot_id;
    SpotDetails details;

    [[nodiscard]] Invalidates invalidates() const { return {.listings = true}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(SpotEdited, (), (spot_id, details))

struct SpotRetired {
    static constexpr std::string_view type = "posada.spot.retired.v1";
    SpotId spot_id;

    [[nodiscard]] Invalidates invalidates() const { return {.listings = true}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(SpotRetired, (), (spot_id))

}  // namespace posada
