#include "commands/state.hpp"
#include "domain/unicode.hpp"

namespace posada::commands {
namespace {

void count_assigned(LodgingState& lodging, const Booking& booking, int sign) {
    for (const auto& run : booking.assignments.value()) {
        for (const auto& name : run.names) {
            auto& room = lodging.rooms[name];
            room.stays.add(run, sign);
            if (booking.presence == Presence::in_house && run.check_out == booking.check_out)
                room.guests_to_leave += sign;
        }
    }
}

void count_sold(LodgingState& lodging, const Booking& booking, int sign) {
    if (booking.assignments) count_assigned(lodging, booking, sign);
    if (const auto id = booking.promo_in_use(); id && lodging.promos.contains(*id)) lodging.promos.at(*id).uses += sign;
    if (!takes_rooms(booking.status)) return;
    for (const auto& span : booking.spans()) lodging.calendars[span.room_type].sold.add(span, sign * span.rooms);
}

/// They are amounts of a currency that the lodging no longer sells in.
void drop_calendar_prices(LodgingState& lodging) {
    for (auto& [code, calendar] : lodging.calendars) {
        for (auto& [date, rules] : calendar.rules) rules.price.reset();
    }
}

/// Puts the parts that an import changes into a base.
void note_imported_parts(ImportBase& base, const ReservationState& reservation, const Booking& after) {
    const bool new_terms = StayTerms::of(after) != StayTerms::of(reservation.booking);
    const bool new_status = after.status != reservation.booking.status;
    if (new_terms) base.terms = StayTerms::of(after);
    if (new_status) base.status = after.status;
    if (new_terms || new_status) base.version = reservation.version + 1;
}

void update_other_files_base(ReservationState& reservation, const auto& fact) {
    auto& base = reservation.other_files_base;
    if (fact.from_export && !base) base = reservation.base_for_import();
    if (!fact.from_export && base) note_imported_parts(*base, reservation, fact.booking);
}

/// Call it before the reservation takes the fact's booking.
void update_import_bases(ReservationState& reservation, const auto& fact) {
    const auto& before = reservation.booking;
    const auto& after = fact.booking;
    const bool by_import = fact.cause == Cause::imported;
    if (by_import) update_other_files_base(reservation, fact);
    // Confirming a hold is still part of booking it.
    if (before.status == Status::held && after.status == Status::created && !reservation.import_base) return;
    if (by_import && reservation.is_only_imported()) return;
    auto base = reservation.base_for_import();
    if (by_import) note_imported_parts(base, reservation, after);
    reservation.import_base = std::move(base);
}

Account& account_of(ReservationState& reservation) {
    return reservation.account ? *reservation.account : reservation.account.emplace();
}

class Evolver {
public:
    Evolver(State& state, Instant time) : state_(state), time_(time) {}

    void operator()(const RegionAdded& fact) { state_.catalogue.regions[fact.region_id] = fold(fact.name); }
    void operator()(const RegionRenamed& fact) { state_.catalogue.regions.at(fact.region_id) = fold(fact.name); }
    void operator()(const RegionRemoved& fact) { state_.catalogue.regions.erase(fact.region_id); }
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

    void operator()(const PromoCodeAdded& fact) {
        state_.lodgings.at(fact.lodging_id).promos[fact.promo.id] = {{fact.promo}, fact.key};
    }
    void operator()(const PromoCodeRemoved& fact) { state_.lodgings.at(fact.lodging_id).promos.erase(fact.promo_id); }

    void operator()(const ReservationMade& fact) {
        rebook(fact, [&](ReservationState& reservation) {
            reservation.cancellation_policy = fact.cancellation_policy;
            reservation.group = fact.group;
            reservation.booked_at = reservation.status_at = time_;
        });
    }
    void operator()(const ReservationImported& fact) {
        rebook(fact, [&](ReservationState& reservation) {
            update_other_files_base(reservation, fact);
            reservation.booked_at = reservation.status_at = fact.at;
            reservation.booked_on = reservation.status_on = fact.day;
            reservation.was_confirmed = reservation.was_confirmed || !fact.previous;
            reservation.was_imported = true;
            reservation.import_base.reset();
        });
    }
    void operator()(const ReservationStatusChanged& fact) {
        rebook(fact, [&](ReservationState& reservation) {
            reservation.status_at = fact.at.value_or(time_);
            reservation.status_on = fact.day;
            update_import_bases(reservation, fact);
        });
    }
    void operator()(const ReservationChanged& fact) {
        rebook(fact, [&](ReservationState& reservation) {
            reservation.has_own_contact = reservation.has_own_contact || fact.contact;
            patch(reservation.cancellation_policy, fact.cancellation_policy);
            if (fact.left_early == true) reservation.before_leaving = fact.previous;
            update_import_bases(reservation, fact);
        });
    }
    void operator()(const ContactErased& fact) {
        note(fact.reservation_id, [&](ReservationState& reservation) {
            reservation.erased = true;
            for (const auto key : fact.buyer_keys.value_or(std::vector<std::int64_t>{}))
                account_of(reservation).buyers.erase(key);
        });
    }
    void operator()(const ReviewPosted& fact) {
        note(fact.reservation_id, [](ReservationState& reservation) { reservation.reviewed = true; });
    }
    void operator()(const ReviewModerated& /*fact*/) {}

    void operator()(const RoomsAssigned& fact) {
        rebook(fact, [](ReservationState& /*otherwise unchanged*/) {});
    }
    void operator()(const PresenceChanged& fact) {
        rebook(fact, [&](ReservationState& reservation) {
            if (fact.booking.presence != Presence::departed) reservation.before_leaving.reset();
        });
    }
    void operator()(const NoteAdded& fact) {
        note(fact.reservation_id, [](ReservationState& reservation) { ++account_of(reservation).note_count; });
    }
    void operator()(const RoomConditionSet& fact) {
        state_.lodgings.at(fact.lodging_id).rooms[fact.room].condition = fact.condition;
    }

    void operator()(const FolioCharged& fact) { add_to_account(fact, fact.items.at(0).date); }
    void operator()(const FolioPaid& fact) { add_to_account(fact, fact.day); }
    void operator()(const FolioRefunded& fact) { add_to_account(fact, fact.day); }
    void operator()(const InvoiceIssued& fact) {
        add_to_account(fact, fact.invoice.issued_on);
        state_.lodgings.at(fact.lodging_id).invoice_counts[fact.invoice.number.year] = fact.invoice.number.count;
    }

    void operator()(const PaymentProviderSet& fact) {
        auto& lodging = state_.lodgings.at(fact.lodging_id);
        lodging.payment_provider = fact.provider;
        lodging.has_had_provider = true;
    }
    void operator()(const CheckoutChanged& fact) { add_to_account(fact); }
    void operator()(const RefundChanged& fact) { add_to_account(fact); }
    void operator()(const PaymentProblemChanged& fact) { add_to_account(fact); }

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
        if (lodging.details && lodging.details->currency != details.currency) drop_calendar_prices(lodging);
        lodging.details = std::make_shared<const LodgingDetails>(details);
        ++lodging.version;
    }

    RoomCalendar& calendar(LodgingId lodging, const std::string& room_type) {
        return state_.lodgings.at(lodging).calendars[room_type];
    }

    /// Releases the rooms, the promo code and the deadline of the reservation's old terms, and takes those of its new
    /// terms.
    void rebook(const auto& fact, const auto& amend) {
        const ReservationId id = fact.reservation_id;
        const Booking& booking = fact.booking;
        auto& lodging = state_.lodgings.at(fact.lodging_id);
        auto reservation = state_.reservations.find(id).value_or(ReservationState{.lodging_id = fact.lodging_id});
        if (reservation.version > 0) {
            const auto& before = reservation.booking;
            count_sold(lodging, before, -1);
            if (before.expires_at) state_.deadlines.erase({*before.expires_at, id});
        }
        count_sold(lodging, booking, 1);
        if (booking.expires_at) state_.deadlines.emplace(*booking.expires_at, id);

        amend(reservation);
        reservation.booking = booking;
        reservation.was_confirmed =
            reservation.was_confirmed || (is_on_the_books(booking.status) && !booking.awaits_deposit);
        ++reservation.version;
        state_.reservations.put(id, reservation);
    }

    /// Changes what is known of a reservation, but not its terms or its version.
    void note(ReservationId id, const std::function<void(ReservationState&)>& amend) {
        auto reservation = state_.reservations.at(id);
        amend(reservation);
        state_.reservations.put(id, reservation);
    }

    void add_to_account(const auto& fact) {
        note(fact.reservation_id, [&](ReservationState& reservation) { account_of(reservation).add(fact); });
    }

    void add_to_account(const auto& fact, Date day) {
        state_.lodgings.at(fact.lodging_id).last_posting_day = day;
        add_to_account(fact);
    }

    State& state_;
    Instant time_;
};

}  // namespace

void evolve(State& state, const Fact& fact, Instant time) {
    std::visit(Evolver(state, time), fact);
}

}  // namespace posada::commands
