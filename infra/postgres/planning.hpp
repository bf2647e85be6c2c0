#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <string>

namespace posada::pg {

/// Planner settings for a connection. A prepared statement keeps its plan, so a plan made for a small table keeps
/// scanning the whole table once it is large. Posada's statements are written to use indexes, so a long-lived
/// connection tells the planner to use them.
enum class Planning : std::uint8_t {
    /// PostgreSQL's default, for statements that are meant to read whole tables.
    free,
    by_index,
    /// For a queue table. It also disables sorting, so that the first rows are read in index order.
    in_index_order,
};

/// The statements that switch a connection to that kind of planning.
inline std::string set_planning(Planning planning) {
    return fmt::format(
        "SET enable_seqscan = {0}; SET enable_hashjoin = {0}; SET enable_mergejoin = {0}; SET enable_sort = {1}",
        planning == Planning::free, planning != Planning::in_index_order);
}

}  // namespace posada::pg
