#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <string>

namespace posada::pg {

/// A prepared statement keeps its plan, and a plan that was made while a table was small goes on reading all of it
/// once it is large. Posada's statements are written to use indexes, so a connection that lives long tells the planner.
enum class Planning : std::uint8_t {
    /// PostgreSQL's default, for statements that are meant to read whole tables.
    free,
    by_index,
    /// For a queue, whose first rows must also come in the index's order and not from a sort.
    in_index_order,
};

/// The statements that switch a connection to that kind of planning.
inline std::string set_planning(Planning planning) {
    return fmt::format(
        "SET enable_seqscan = {0}; SET enable_hashjoin = {0}; SET enable_mergejoin = {0}; SET enable_sort = {1}",
        planning == Planning::free, planning != Planning::in_index_order);
}

}  // namespace posada::pg
