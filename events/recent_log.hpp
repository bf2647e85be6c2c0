#pragma once

#include <memory>

#include "events/event_log.hpp"

namespace posada {

/// The same log, but what this process has just appended is read from memory, with its events still decoded. That
/// spares the projections beside a writer a trip to the log, and a reader that falls behind goes back to it.
std::unique_ptr<EventLog> with_recent_events_in_memory(std::unique_ptr<EventLog> log);

}  // namespace posada
