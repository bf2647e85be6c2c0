#pragma once

#include "workflows/imports/files/sheet.hpp"

namespace posada::importing {

/// Reads a list of transactions as one of stays. The first row of each reservation gets the sum of its instalments as
/// its total, and the other rows are marked as not being data.
Result<Rows> with_instalments_summed(const Sheet& sheet);

}  // namespace posada::importing
