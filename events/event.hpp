#pragma once

#include <variant>

#include "events/catalogue_events.hpp"
#include "events/desk_events.hpp"
#include "events/folio_events.hpp"
#include "events/lodging_events.hpp"
#include "events/payment_events.hpp"
#include "events/promo_events.hpp"
#include "events/reservation_events.hpp"

namespace posada {

/// The payload of an event: what happened. Each alternative must declare `type`, `invalidates()` and `summary()`, or
/// the functions below do not compile.
using Fact =
    std::variant<RegionAdded, CategoryAdded, SpotAdded, SpotEdited, SpotRetired, LodgingRegistered, LodgingEdited,
                 LodgingDeleted, CalendarWritten, BlockAdded, BlockRemoved, ReservationMade, ReservationStatusChanged,
                 ReservationChanged, ReservationImported, ContactErased, ReviewPosted, ReviewModerated, RegionRenamed,
                 RegionRemoved, PromoCodeAdded, PromoCodeRemoved, RoomsAssigned, PresenceChanged, NoteAdded,
                 RoomConditionSet, FolioCharged, FolioPaid, FolioRefunded, InvoiceIssued, PaymentProviderSet,
                 CheckoutChanged, RefundChanged, PaymentProblemChanged>;

std::string_view type_of(const Fact& fact);
/// The id of the fact's reservation if it has one, else its lodging, else its spot, category or region.
Uuid subject_of(const Fact& fact);
std::optional<LodgingId> lodging_of(const Fact& fact);
std::optional<ReservationId> reservation_of(const Fact& fact);
/// The reservation's terms after the fact, or null if the fact carries none.
const Booking* booking_in(const Fact& fact);
/// Whether the fact happened in another system and was imported.
bool is_imported_history(const Fact& fact);
Invalidates invalidated_by(const Fact& fact);
/// Adds the topics (see `listings`) whose reads must wait for this fact. If the fact has a lodging, `spot` is the spot
/// that the lodging was in before the fact.
void add_stale_topics(const Fact& fact, std::optional<SpotId> spot, std::vector<Uuid>& topics);
/// A one-sentence summary without personal data. `before` is the lodging's details before an edit, if they are known.
std::string summary_of(const Fact& fact, const std::optional<LodgingDetails>& before);
/// The vault keys of the fact's personal data, one for each Sealed member.
std::vector<std::int64_t> sealing_keys_of(const Fact& fact);
/// When the fact happened. The result is never later than `recorded`.
Instant time_of(const Fact& fact, Instant recorded);

/// Two keyed digests: `key` covers the Idempotency-Key and its caller, and `fingerprint` covers the request.
struct Idempotency {
    Uuid key;
    std::uint64_t fingerprint = 0;

    static Parsed<Idempotency> parse(std::string_view text);
    static TextShape shape() { return {}; }
    [[nodiscard]] std::string text() const;
};

/// Who asked for a command.
struct Origin {
    /// `anonymous`, `guest`, `system`, `account:<id>` or `key:<id>`.
    std::string actor = "system";
    std::string request_id;
};

/// A fact with its metadata, as stored in the log.
struct Event {
    Uuid id;
    Fact fact;
    Instant time;
    Instant recorded;
    /// The subject's version after this event.
    Version version;
    Origin origin;
    /// Set on the last event of a command that had an idempotency key.
    std::optional<Idempotency> idempotency;
};

}  // namespace posada
