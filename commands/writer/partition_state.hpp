#pragma once

#include "commands/writer/idempotency_index.hpp"
#include "events/event_log.hpp"

namespace posada::commands {

/// Everything that a writer has built from its partition's events. A snapshot is a packed copy of it.
struct PartitionState {
    State state;
    IdempotencyIndex idempotency;
    Instant last_recorded;
    /// The number of events that have been applied.
    Position position;
    /// Where to resume reading the log. It may be before `position` if a replay was interrupted.
    Bookmark resume_at;

    /// Applies an event from the log, unless it has been applied already.
    Result<> replay(const Entry& entry);
};

}  // namespace posada::commands
