#pragma once

#include "http/call.hpp"
#include "workflows/imports/files/sheet.hpp"

namespace posada::http::classic {

/// Returns the sheet with a flaw in each row that `POST /lodgings` or `POST /touristSpots` would refuse, so that an
/// import rejects those rows.
Result<importing::Sheet> with_classic_rules(Call& call, importing::Sheet sheet);

}  // namespace posada::http::classic
