#pragma once

#include "workflows/imports/files/lodging_row.hpp"

namespace posada::importing {

struct LodgingChanges {
    LodgingPatch patch;
    LodgingDetails after;
    /// True if the row gives a number of rooms but no price. A room type cannot be created without one.
    bool rooms_left_out = false;
    /// The fields that the row changes, but that keep the value which was set in Posada.
    std::vector<std::string> kept;
};

/// Works out what a row changes in a lodging. A new lodging starts out blank and closed. Fields that the row leaves
/// blank stay as they are. The lodging opens once it has every required field, unless the row says otherwise.
Result<LodgingChanges> changes_for(const LodgingRow& row, const LodgingDetails& before);

}  // namespace posada::importing
