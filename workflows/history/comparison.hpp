#pragma once

#include "infra/postgres/connection.hpp"

namespace posada::workflows {

/// For each table; the rest are only counted.
constexpr int max_rows_named = 10;

/// Compares each of the connection's temporary tables, which hold what the log gives, with the live table of the same
/// name. It returns a sentence for each difference, naming the table, the row and the columns.
std::vector<std::string> compare_with_live(pg::Connection& db);

}  // namespace posada::workflows
