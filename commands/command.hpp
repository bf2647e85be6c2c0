#pragma once

#include <memory>

#include "commands/catalogue.hpp"
#include "commands/desk/folio.hpp"
#include "commands/desk/rooms.hpp"
#include "commands/lodgings/calendar.hpp"
#include "commands/lodgings/lodging.hpp"
#include "commands/lodgings/promo_codes.hpp"
#include "commands/payments/commands.hpp"
#include "commands/reservations/commands.hpp"
#include "commands/reservations/past_reservation.hpp"
#include "commands/reservations/review.hpp"
#include "domain/position.hpp"

namespace posada::commands {

using Command =
    std::variant<AddRegion, AddCategory, AddSpot, EditSpot, RetireSpot, CheckSpot, RegisterLodging, EditLodging,
                 DeleteLodging, WriteCalendar, AddBlock, RemoveBlock, SyncFeed, Book, SetStatus, ChangeReservation,
                 Expire, EraseContact, PostReview, ModerateReview, ImportReservation, RenameRegion, RemoveRegion,
                 CorrectContact, BookGroup, AddPromoCode, RemovePromoCode, AssignRooms, SetRoomCondition, CheckIn,
                 UndoCheckIn, CheckOut, UndoCheckOut, PostCharge, RecordPayment, RecordRefund, IssueInvoice,
                 IssueCreditNote, AddNote, SetPaymentProvider, OpenCheckout, EndCheckout, ReportPayment,
                 DismissPaymentProblem>;

/// The reservation that must be in the state before the command is decided, if it exists.
std::optional<ReservationId> reservation_needed_by(const Command& command);

/// The id of the resource that the command acts on.
Uuid target_of(const Command& command);
Decision decide(const State& state, const Command& command, Instant now);

/// A command, and the conditions under which it runs.
struct CommandRequest {
    Command command;
    Origin origin;
    std::optional<Idempotency> idempotency;
    /// The target must be at one of these versions. If the list is empty, any version matches.
    std::vector<Version> if_match;
    /// Decide, but write nothing.
    bool dry_run = false;
};

/// The result of an accepted command. It is returned once the command's events are durable.
struct CommandResult {
    /// The resource that was created or changed, and its version just afterwards. An idempotent retry gets the id and
    /// version of the first result.
    Uuid id;
    Version version;
    /// A read sees this write once the read models have reached this point.
    LogPoint position;
    /// When `facts` were recorded.
    Instant at;
    /// Empty for an idempotent retry, or if there was nothing to do.
    std::vector<Fact> facts;
    /// The details of the lodging that `facts` are about, at the time of the command.
    std::shared_ptr<const LodgingDetails> lodging;
};

}  // namespace posada::commands
