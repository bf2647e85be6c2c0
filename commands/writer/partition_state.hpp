#pragma once

#include "commands/writer/idempotency_index.hpp"
#include "events/event_log.hpp"

namespace posada::commands {

/// All that a writer has learnt from its partition. A snapshot is this, packed.
struct PartitionState {
    State state;
    IdempotencyIndex idempotency;
    Instant last_recorded;
    /// How many events it holds.
    Position position;
    /// Where to read on from. It may be before `position`, if a replay was cut short.
    Bookmark resume_at;

    /// Folds in an event from the log, unless it is in already.
    Result<> replay(const Entry& entry);
};

}  // namespace posada::commands
