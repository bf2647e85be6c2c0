#pragma once

#include "infra/postgres/connection.hpp"

namespace posada::vault {

/// How many rows there may be.
struct Quota {
    /// From FROM on.
    pg::Sql rows;
    int max = 0;
    /// For the refusal: "feeds for a lodging".
    std::string_view what;
};

/// Runs `insert` unless the quota is used up. Two callers at once cannot both take its last place.
Result<pg::Rows> insert_within(pg::Connection& db, const Quota& quota, const pg::Sql& insert);

}  // namespace posada::vault
