#pragma once

#include <memory>

#include "events/event_log.hpp"

namespace posada {

/// Wraps a log so that events which this process has just appended are read from memory, already decoded. This saves
/// the projections in a writer's process a round trip to the log. A reader that falls behind reads the log itself.
std::unique_ptr<EventLog> with_recent_events_in_memory(std::unique_ptr<EventLog> log);

}  // namespace posada
