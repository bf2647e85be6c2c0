#pragma once

#include "events/event_log.hpp"
#include "infra/postgres/pool.hpp"
#include "infra/settings.hpp"

namespace posada {

/// Opens the log that the settings name, creating it the first time. The vault remembers that log, and any other is
/// refused. A log that has lost events is refused too, both at the start and while it is in use, because Posada would
/// sell the same rooms again. The log cannot be moved while it is open.
Result<std::unique_ptr<EventLog>> open_log(const Settings& settings, pg::Pool& vault);

/// Opens the log that the vault remembers, for a read-only tool. It never creates a log.
Result<std::unique_ptr<EventLog>> attach_log(const Settings& settings, pg::Pool& vault);

/// The size of the largest event that the log takes.
Result<std::size_t> largest_event_taken(const Settings& settings);

}  // namespace posada
