#pragma once

#include "workflows/imports/files/lodging_row.hpp"

namespace posada::importing {

struct LodgingChanges {
    /// Without the spot.
    LodgingPatch patch;
    LodgingDetails after;
    /// The row counts rooms but has no price, without which there can be no room type.
    bool rooms_left_out = false;
};

/// What a row does to a lodging; a new one starts as a blank, closed one. What the row leaves blank stays as it is.
/// The lodging opens once it has all that it needs, unless the row says otherwise.
Result<LodgingChanges> changes_for(const LodgingRow& row, const LodgingDetails& before);

}  // namespace posada::importing
