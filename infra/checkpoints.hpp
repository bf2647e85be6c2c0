#pragma once

#include "domain/position.hpp"
#include "infra/postgres/connection.hpp"

namespace posada {

/// A row of a `checkpoints` table: how far one projection has got in one partition.
struct Checkpoint {
    Partition partition = 0;
    /// The position of the next event to apply.
    Position position;
    /// A Bookmark, as text.
    std::string bookmark;
    /// The table's OID, which changes when a rebuild replaces the table.
    std::int64_t table_id = 0;
};
BOOST_DESCRIBE_STRUCT(Checkpoint, (), (partition, position, bookmark, table_id))

/// The checkpoints in that schema. Without a schema, it reads those in the connection's search path.
std::vector<Checkpoint> read_checkpoints(pg::Connection& db, std::string_view schema = {});

/// For each partition, the highest position among these checkpoints.
LogPoint furthest_point(std::span<const Checkpoint> checkpoints);

}  // namespace posada
