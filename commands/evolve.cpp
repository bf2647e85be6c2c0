#include "commands/state.hpp"
#include "domain/unicode.hpp"

namespace posada::commands {
namespace {

class Evolver {
public:
    Evolver(State& state, Instant time) : state_(state), time_(time) {}

    void operator()(const RegionAdded& fact) { state_.catalogue.regions[fact.region_id] = fold(fact.name); }
    void operator()(const CategoryAdded& fact) { state_.catalogue.categories[fact.category_id] = fold(fact.name); }
    void operator()(const SpotAdded& fact) { describe(fact.spot_id, fact.details); }
    void operator()(const SpotEdited& fact) { describe(fact.spot_id, fact.details); }
    void operator()(const SpotRetired& fact) { revise_unnamed(fact.spot_id).retired = true; }

    void operator()(const LodgingRegistered& fact) { describe(fact.lodging_id, fact.details); }
    void operator()(const LodgingEdited& fact) { describe(fact.lodging_id, fact.details); }
    void operator()(const LodgingDeleted& fact) {
        auto& lodging = state_.lodgings.at(fact.lodging_id);
        lodging.deleted = true;
        ++lodging.version;
    }

    void operator()(const CalendarWritten& fact) {
        auto& rules = calendar(fact.lodging_id, fact.entry.room_type).rules;
        for (const auto date : fact.entry.dates()) {
            fact.entry.apply_to(rules[date]);
            if (rules[date] == NightRules{}) rules.erase(date);
        }
    }
    void operator()(const BlockAdded& fact) {
        state_.lodgings.at(fact.lodging_id).blocks[fact.block.id] = fact.block;
        calendar(fact.lodging_id, fact.block.room_type).blocked.add(fact.block.stay(), fact.block.rooms);
    }
    void operator()(const BlockRemoved& fact) {
        state_.lodgings.at(fact.lodging_id).blocks.erase(fact.block.id);
        calendar(fact.lodging_id, fact.block.room_type).blocked.add(fact.block.stay(), -fact.block.rooms);
    }

    void operator()(const ReservationMade& fact) {
        auto& reservation = rebook(fact.reservation_id, fact.lodging_id, fact.booking);
        reservation.cancellation_policy = fact.cancellation_policy;
        reservation.booked_at = reservation.status_at = time_;
    }
    void operator()(const ReservationImported& fact) {
        auto& reservation = rebook(fact.reservation_id, fact.lodging_id, fact.booking);
        reservation.booked_at = reservation.status_at = fact.at;
    }
    void operator()(const ReservationStatusChanged& fact) {
        rebook(fact.reservation_id, fact.lodging_id, fact.booking).status_at = fact.at.value_or(time_);
    }
    void operator()(const ReservationChanged& fact) { rebook(fact.reservation_id, fact.lodging_id, fact.booking); }
    void operator()(const ContactErased& fact) { state_.reservations.at(fact.reservation_id).erased = true; }
    void operator()(const ReviewPosted& fact) { state_.reservations.at(fact.reservation_id).reviewed = true; }
    void operator()(const ReviewModerated& /*fact*/) {}

private:
    SpotState& revise_unnamed(SpotId id) {
        auto& spot = state_.catalogue.spots[id];
        state_.catalogue.spots_by_name.erase({spot.details.region_id, fold(spot.details.name)});
        ++spot.version;
        return spot;
    }

    void describe(SpotId id, const SpotDetails& details) {
        revise_unnamed(id).details = details;
        state_.catalogue.spots_by_name[{details.region_id, fold(details.name)}] = id;
    }

    void describe(LodgingId id, const LodgingDetails& details) {
        auto& lodging = state_.lodgings[id];
        lodging.details = std::make_shared<const LodgingDetails>(details);
        ++lodging.version;
    }

    RoomCalendar& calendar(LodgingId lodging, const std::string& room_type) {
        return state_.lodgings.at(lodging).calendars[room_type];
    }

    /// Gives back what the reservation's old terms took, and takes what its new terms need.
    ReservationState& rebook(ReservationId id, LodgingId lodging, const Booking& booking) {
        auto& reservation = state_.reservations[id];
        if (++reservation.version == 1) {
            reservation.lodging_id = lodging;
            state_.lodgings.at(lodging).reservations.push_back(id);
        } else {
            const auto& before = reservation.booking;
            calendar(lodging, before.room_type).sold.add(before.stay(), -before.rooms_taken());
            if (before.expires_at) state_.deadlines.erase({*before.expires_at, id});
        }
        calendar(lodging, booking.room_type).sold.add(booking.stay(), booking.rooms_taken());
        if (booking.expires_at) state_.deadlines.emplace(*booking.expires_at, id);
        reservation.booking = booking;
        return reservation;
    }

    State& state_;
    Instant time_;
};

}  // namespace

void evolve(State& state, const Fact& fact, Instant time) {
    std::visit(Evolver(state, time), fact);
}

}  // namespace posada::commands
