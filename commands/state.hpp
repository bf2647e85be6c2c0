#pragma once

#include <boost/container_hash/hash.hpp>

#include <memory>
#include <set>
#include <unordered_map>

#include "commands/lodgings/room_calendar.hpp"
#include "commands/reservations/reservation_store.hpp"
#include "events/event.hpp"

namespace posada::commands {

template <class Key, class Value>
using HashMap = std::unordered_map<Key, Value, boost::hash<Key>>;

struct SpotState {
    SpotDetails details;
    Version version;
    bool retired = false;
};
BOOST_DESCRIBE_STRUCT(SpotState, (), (details, version, retired))

/// The regions, categories and spots. Only partition 0 has any. Names are stored normalised by `fold`.
struct CatalogueState {
    std::map<RegionId, std::string> regions;
    std::map<CategoryId, std::string> categories;
    HashMap<SpotId, SpotState> spots;
    /// Retired spots are not in this map, so their names can be reused.
    std::map<std::pair<RegionId, std::string>, SpotId> spots_by_name;
};
BOOST_DESCRIBE_STRUCT(CatalogueState, (), (regions, categories, spots, spots_by_name))

struct PromoState : CountedPromo {
    PromoKey key;
};
BOOST_DESCRIBE_STRUCT(PromoState, (CountedPromo), (key))

/// A room that has a name.
struct RoomState {
    /// How many stays are assigned to it on each night, which is one at most.
    NightCounts stays;
    /// How many guests are in house who will leave from this room.
    int guests_to_leave = 0;
    Condition condition = Condition::clean;
};
BOOST_DESCRIBE_STRUCT(RoomState, (), (stays, guests_to_leave, condition))

struct LodgingState {
    /// Shared with command results, which other threads read.
    std::shared_ptr<const LodgingDetails> details;
    Version version;
    bool deleted = false;
    std::map<std::string, RoomCalendar, std::less<>> calendars;
    std::map<BlockId, Block> blocks;
    std::map<PromoId, PromoState> promos;
    std::map<std::string, RoomState, std::less<>> rooms;
    /// How many invoices and credit notes it has issued in each year.
    std::map<int, int> invoice_counts;
    /// The day of its latest folio line or invoice.
    Date last_posting_day;
    std::optional<PaymentProvider> payment_provider;
    /// While it is false, no command has to look for payments online.
    bool has_had_provider = false;

    /// The room type's calendar. It is empty if nothing was ever sold or set for that room type.
    [[nodiscard]] const RoomCalendar& calendar(std::string_view room_type) const;
    /// It is empty and clean if nothing was ever done with a room of that name.
    [[nodiscard]] const RoomState& room(std::string_view name) const;
    [[nodiscard]] InvoiceNumber next_invoice_number(Date day) const;
    /// These return null if the lodging has no such promo code, or if none is named.
    [[nodiscard]] const PromoState* promo(std::optional<PromoId> id) const;
    [[nodiscard]] const PromoState* promo(std::optional<PromoKey> key) const;
    [[nodiscard]] Date today(Instant now) const { return details->time_zone.date_at(now); }
    /// The day that a folio line or an invoice gets. It never goes back, even if a new time zone turns the date back.
    [[nodiscard]] Date posting_day(Instant now) const { return std::max(today(now), last_posting_day); }
};
BOOST_DESCRIBE_STRUCT(LodgingState, (),
                      (details, version, deleted, calendars, blocks, promos, rooms, invoice_counts, last_posting_day,
                       payment_provider, has_had_provider))

/// The state built from one partition's events. Deciders read it, and only `evolve` changes it.
struct State {
    CatalogueState catalogue;
    HashMap<LodgingId, LodgingState> lodgings;
    ReservationStore reservations;
    std::set<std::pair<Instant, ReservationId>> deadlines;

    /// Finds a lodging. A deleted lodging is `not_found`. The pointer is never null.
    [[nodiscard]] Result<const LodgingState*> lodging(LodgingId id) const;
    [[nodiscard]] Result<ReservationState> reservation(ReservationId id) const;
    /// The version of a reservation, lodging or spot, or 0 for any other id.
    [[nodiscard]] Version version_of(Uuid subject) const;
};

/// Applies a fact that happened at `time` to the state. It checks no business rule and cannot refuse.
void evolve(State& state, const Fact& fact, Instant time);

}  // namespace posada::commands
