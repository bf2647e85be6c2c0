#pragma once

#include "events/event_log.hpp"
#include "infra/postgres/connection.hpp"

namespace posada {

/// Opens the log as a table in the PostgreSQL schema `log`, for a single machine without a JVM. A missing log is
/// created with `partitions` partitions. An existing log keeps the number that it has.
Result<std::unique_ptr<EventLog>> open_embedded_log(const std::string& database_url, int partitions);

/// Whether `log.events` exists. It is a view, or in format 1 a table.
bool has_events_table(pg::Connection& db);

}  // namespace posada
