#pragma once

#include "commands/writer/idempotency_index.hpp"
#include "events/event_log.hpp"
#include "events/stay_archive.hpp"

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

    /// It stands for the finished reservations that are not in `state`.
    Receipt archived = 0;

    /// Applies the next event of the log.
    Result<> replay(const Event& event);
};

std::unexpected<Problem> unreadable_event(Position position, std::string_view why);

}  // namespace posada::commands
