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

/// Only partition 0 has one. Names are kept folded.
struct CatalogueState {
    std::map<RegionId, std::string> regions;
    std::map<CategoryId, std::string> categories;
    HashMap<SpotId, SpotState> spots;
    /// A retired spot gives its name up.
    std::map<std::pair<RegionId, std::string>, SpotId> spots_by_name;
};
BOOST_DESCRIBE_STRUCT(CatalogueState, (), (regions, categories, spots, spots_by_name))

struct LodgingState {
    /// Shared with receipts, which other threads read.
    std::shared_ptr<const LodgingDetails> details;
    Version version;
    bool deleted = false;
    std::map<std::string, RoomCalendar, std::less<>> calendars;
    std::map<BlockId, Block> blocks;
    std::vector<ReservationStore::Number> reservations;

    /// An empty one if nothing was ever sold or set for that room type.
    [[nodiscard]] const RoomCalendar& calendar(std::string_view room_type) const;
    [[nodiscard]] Date today(Instant now) const { return details->time_zone.date_at(now); }
};
BOOST_DESCRIBE_STRUCT(LodgingState, (), (details, version, deleted, calendars, blocks, reservations))

/// All that the events of one partition add up to. Deciders read it; only `evolve` changes it.
struct State {
    CatalogueState catalogue;
    HashMap<LodgingId, LodgingState> lodgings;
    ReservationStore reservations;
    std::set<std::pair<Instant, ReservationId>> deadlines;

    /// Never a null pointer. A deleted lodging is not found.
    [[nodiscard]] Result<const LodgingState*> lodging(LodgingId id) const;
    [[nodiscard]] Result<ReservationState> reservation(ReservationId id) const;
    /// Of a reservation, lodging or spot; 0 for anything else.
    [[nodiscard]] Version version_of(Uuid subject) const;
};
// A snapshot packs the reservations apart.
BOOST_DESCRIBE_STRUCT(State, (), (catalogue, lodgings, deadlines))

/// Folds in a fact that happened at `time`. It applies no rule and cannot refuse.
void evolve(State& state, const Fact& fact, Instant time);

}  // namespace posada::commands
