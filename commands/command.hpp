#pragma once

#include <memory>

#include "commands/catalogue.hpp"
#include "commands/lodgings/calendar.hpp"
#include "commands/lodgings/lodging.hpp"
#include "commands/reservations/commands.hpp"
#include "commands/reservations/past_reservation.hpp"
#include "commands/reservations/review.hpp"
#include "domain/position.hpp"

namespace posada::commands {

using Command =
    std::variant<AddRegion, AddCategory, AddSpot, EditSpot, RetireSpot, CheckSpot, RegisterLodging, EditLodging,
                 DeleteLodging, WriteCalendar, AddBlock, RemoveBlock, SyncFeed, Book, SetStatus, ChangeReservation,
                 Expire, EraseContact, PostReview, ModerateReview, ImportReservation>;

/// What the command is about.
Uuid target_of(const Command& command);
Decision decide(const State& state, const Command& command, Instant now);

/// A command, and the conditions under which it runs.
struct CommandRequest {
    Command command;
    Origin origin;
    std::optional<Idempotency> idempotency;
    /// The target must be at one of these versions. Empty: at any.
    std::vector<Version> if_match;
    /// Decide, but write nothing.
    bool dry_run = false;
};

/// The answer to an accepted command, given once its events are durable.
struct CommandResult {
    /// What was made or changed, and its version just after. For a repeated order these are the first answer's.
    Uuid id;
    Version version;
    /// A read that has got this far sees the write.
    LogPoint position;
    /// When `facts` were recorded.
    Instant at;
    /// Empty for a repeat, and if there was nothing to do.
    std::vector<Fact> facts;
    /// The lodging that `facts` are about, as it was then.
    std::shared_ptr<const LodgingDetails> lodging;
};

}  // namespace posada::commands
