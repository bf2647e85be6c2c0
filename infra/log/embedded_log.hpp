#pragma once

#include "events/event_log.hpp"

namespace posada {

/// The log as a table in the schema `log`, for one machine without a JVM. It is created with `partitions` if it is
/// not there; one that exists keeps its own number.
Result<std::unique_ptr<EventLog>> open_embedded_log(const std::string& database_url, int partitions);

}  // namespace posada
