#pragma once

#include "infra/postgres/connection.hpp"

namespace posada::vault {

/// A limit on a number of rows.
struct Quota {
    /// The query that selects the rows to count, starting at FROM.
    pg::Sql rows;
    int max = 0;
    /// Names the rows in the error message, such as "feeds for a lodging".
    std::string_view what;
};

/// Runs `insert` unless the quota is used up. A lock keeps concurrent callers from exceeding the quota.
Result<pg::Rows> insert_within(pg::Connection& db, const Quota& quota, const pg::Sql& insert);

}  // namespace posada::vault
