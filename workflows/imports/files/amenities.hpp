#pragma once

#include "workflows/imports/files/row_reader.hpp"

namespace posada::importing {

/// What a row says of its lodging's amenities.
struct AmenityColumns {
    /// The whole list, from the field `amenities`.
    std::optional<std::vector<Amenity>> listed;
    /// From the columns that each say yes or no to one amenity. They leave the others as they are.
    std::map<Amenity, bool> answers;

    /// The lodging's amenities after the row, or nothing if the row says nothing of them.
    [[nodiscard]] std::optional<std::vector<Amenity>> applied_to(const std::vector<Amenity>& before) const;
};

/// A word that is not an amenity is left out, with a warning.
AmenityColumns read_amenities(RowReader& reader);

}  // namespace posada::importing
