#pragma once

#include "events/event_log.hpp"
#include "infra/postgres/pool.hpp"
#include "infra/settings.hpp"

namespace posada {

/// Opens the log that the settings name, creating it the first time. The vault remembers which log that was, and any
/// other is refused, as is one that has lost events, both now and while it is used: on an empty or a shortened log
/// Posada would sell rooms again. The log cannot be moved while this is open.
Result<std::unique_ptr<EventLog>> open_log(const Settings& settings, pg::Pool& vault);

/// For a tool that only reads: it opens the log that the vault remembers, and never creates one.
Result<std::unique_ptr<EventLog>> attach_log(const Settings& settings, pg::Pool& vault);

}  // namespace posada
