#pragma once

#include "events/event_log.hpp"
#include "infra/postgres/connection.hpp"

namespace posada {

/// One partition of an embedded log. migrations/002_runs.sql describes its rows.
struct RunsTable {
    std::string_view schema;
    Partition partition = 0;

    /// Reads about `max` events, in whole commands.
    Result<std::vector<Entry>> read(pg::Connection& db, Position from, std::size_t max) const;
    /// Appends in one statement. Returns false, having written nothing, unless the partition has that epoch and ends at
    /// `next`.
    bool append(pg::Connection& db, std::int64_t epoch, Position next, std::span<const Entry> entries) const;
};

}  // namespace posada
