#pragma once

#include "infra/postgres/connection.hpp"

namespace posada::workflows {

/// The most differing rows that are listed for each table. The rest are only counted.
constexpr int max_rows_named = 10;

/// Compares each of the connection's temporary tables, which were built from the log, with the live table of the same
/// name. It returns a sentence for each difference, naming the table, the row and the columns.
std::vector<std::string> compare_with_live(pg::Connection& db);

}  // namespace posada::workflows
