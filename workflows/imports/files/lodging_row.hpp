#pragma once

#include "domain/lodging_patch.hpp"
#include "workflows/imports/files/amenities.hpp"
#include "workflows/imports/files/revision.hpp"
#include "workflows/imports/files/row_reader.hpp"

namespace posada::importing {

/// A row's columns about its spot. Spots, regions and categories may be given by id or by name.
struct SpotColumns {
    std::optional<SpotId> id;
    std::optional<Name> name;
    std::optional<Name> region;
    std::vector<std::string> categories;
    std::optional<Description> description;
    std::optional<ImageUrl> image;
    std::optional<Coordinates> coordinates;
};

/// One room type, given in columns of its own.
struct RoomColumns {
    std::optional<RoomCode> code;
    std::optional<Money> price;
    bool has_dollar_sign = false;
    std::optional<Units> units;
    std::optional<Count<1, 999>> max_guests;
    std::optional<Pricing> pricing;
};

struct LodgingRow {
    /// The row's `id` or `reference`, if that has the form of a lodging's id.
    std::optional<LodgingId> id;
    std::optional<Name> reference;
    /// True if the reference may be no more than a number that another file gives to another lodging.
    bool has_weak_reference = false;
    Name name;
    SpotColumns spot;
    /// This excludes the reference and the values that have their own members below.
    LodgingFields fields;
    std::optional<Coordinates> coordinates;
    AmenityColumns amenities;
    RoomColumns room;
    std::optional<DaysAhead> free_days;
    std::optional<Count<0, 100>> fee_percent;
    std::optional<DaysAhead> min_days;
    std::optional<DaysAhead> max_days;
    std::optional<Revision> revision;
};

Result<LodgingRow> read_lodging(RowReader& reader);

}  // namespace posada::importing
