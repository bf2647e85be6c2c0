#pragma once

#include <variant>

#include "events/catalogue_events.hpp"
#include "events/lodging_events.hpp"
#include "events/reservation_events.hpp"

namespace posada {

/// What happened. Each type declares its `type`, `invalidates()` and `summary()`, or the functions below do not
/// compile.
using Fact =
    std::variant<RegionAdded, CategoryAdded, SpotAdded, SpotEdited, SpotRetired, LodgingRegistered, LodgingEdited,
                 LodgingDeleted, CalendarWritten, BlockAdded, BlockRemoved, ReservationMade, ReservationStatusChanged,
                 ReservationChanged, ReservationImported, ContactErased, ReviewPosted, ReviewModerated>;

std::string_view type_of(const Fact& fact);
/// The reservation that it is about; or else the lodging; or else the spot, category or region.
Uuid subject_of(const Fact& fact);
std::optional<LodgingId> lodging_of(const Fact& fact);
/// The reservation's terms after it, or null if it carries none.
const Booking* booking_in(const Fact& fact);
/// Whether it happened in another system, and came here by an import.
bool is_imported_history(const Fact& fact);
Invalidates invalidated_by(const Fact& fact);
/// Adds the topics whose reads must wait for this fact. `spot` is where its lodging was before it, if it has one.
void add_stale_topics(const Fact& fact, std::optional<SpotId> spot, std::vector<Uuid>& topics);
/// One sentence for people, without personal data. `before` is the lodging's details before an edit, if they are known.
std::string summary_of(const Fact& fact, const std::optional<LodgingDetails>& before);
/// The vault keys of the personal data that it carries: one for each member that is Sealed.
std::vector<std::int64_t> sealing_keys_of(const Fact& fact);
/// When it happened, which is never after it was recorded.
Instant time_of(const Fact& fact, Instant recorded);

/// Keyed digests of an Idempotency-Key with its caller, and of the request that came with it.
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

/// A fact as the log holds it.
struct Event {
    Uuid id;
    Fact fact;
    Instant time;
    Instant recorded;
    /// The subject's version after this event.
    Version version;
    Origin origin;
    /// On the last event of a command that had a key.
    std::optional<Idempotency> idempotency;
};

}  // namespace posada
