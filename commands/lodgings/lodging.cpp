#include "commands/lodgings/lodging.hpp"

#include "commands/lodgings/capacity.hpp"
#include "commands/reservations/commands.hpp"
#include "domain/pricing/quote.hpp"
#include "domain/pricing/rule_checks.hpp"

namespace posada::commands {
namespace {

/// Fails if the spot is not listed. That error is added to any others, so that all are reported at once.
Result<LodgingDetails> in_listed_spot(Result<LodgingDetails> details, bool spot_listed) {
    if (spot_listed) return details;
    auto errors = details ? FieldErrors{} : details.error().errors;
    errors.add("spotId", "must name a spot that is not retired");
    return invalid(std::move(errors));
}

Result<> check_capacity_kept(const LodgingState& lodging, const LodgingDetails& edited, Date today) {
    for (const auto& before : lodging.details->room_types) {
        const auto* after = edited.room_type(before.code);
        if (after != nullptr && after->units == before.units) continue;
        const auto& calendar = lodging.calendar(before.code);
        auto stranded = calendar.sold.nonzero_from(today);
        std::erase_if(stranded, [&](Date date) {
            const auto night = calendar.night(date);
            return after != nullptr && !would_overbook(night, night.units(before), night.units(*after));
        });
        if (!stranded.empty()) return units_in_use(before.code, stranded);
    }
    return {};
}

Result<> check_assigned_rooms_kept(const LodgingState& lodging, const LodgingDetails& edited, Date today) {
    for (const auto& before : lodging.details->room_types) {
        const auto* after = edited.room_type(before.code);
        for (const auto& name : before.room_names) {
            if (after != nullptr && has_code(after->room_names, name)) continue;
            if (lodging.room(name).guests_to_leave > 0)
                return refuse(Code::units_in_use, fmt::format("Room {} has a guest who has not checked out.", name));
            const auto nights = lodging.room(name).stays.nonzero_from(today);
            if (nights.empty()) continue;
            return refuse(Code::units_in_use,
                          fmt::format("Room {} has stays on {}. Move them first.", name, list_dates(nights)));
        }
    }
    return {};
}

/// A new currency drops the calendar's prices, so it is refused while a coming night has one. Promo codes
/// have amounts too.
Result<> check_no_price_left_behind(const LodgingState& lodging, const LodgingDetails& edited, Date today) {
    const auto currency = lodging.details->currency;
    if (edited.currency == currency) return {};
    FieldErrors errors;
    for (const auto& room : edited.room_types) {
        std::vector<Date> priced;
        for (const auto& [date, rules] : lodging.calendar(room.code).rules) {
            if (date >= today && rules.price) priced.push_back(date);
        }
        if (priced.empty() || lodging.details->room_type(room.code) == nullptr) continue;
        errors.add("currency",
                   fmt::format("cannot change until the calendar's prices in {} are cleared: {} has them on {}",
                               currency.text(), room.code, list_dates(priced)));
    }
    if (std::ranges::any_of(lodging.promos, [](const auto& each) { return each.second.amount.has_value(); }))
        errors.add("currency", fmt::format("cannot change until the promo codes in {} are removed", currency.text()));
    return fail_if_any(std::move(errors));
}

Result<> check_plans_fit_calendar(const LodgingState& lodging, const LodgingDetails& edited, Date today) {
    for (const auto& room : edited.room_types) {
        const auto& rules = lodging.calendar(room.code).rules;
        for (auto night = rules.lower_bound(today); night != rules.end(); ++night) {
            const auto* plan = plan_below_zero(edited, room.code, night->second.price.value_or(room.price));
            if (plan == nullptr) continue;
            return invalid(
                fmt::format("ratePlans[{}].amount", plan - edited.rate_plans.data()),
                fmt::format("must not take the price of {} on {} below zero", room.code, to_text(night->first)));
        }
    }
    return {};
}

/// A time zone further west can turn the lodging's date back, which would open a slept night to changes again.
Result<> check_no_slept_night_returns(const LodgingState& lodging, Date new_today, Date old_today) {
    for (auto night = new_today; night < old_today; night += Days(1)) {
        const auto is_sold = [&](const auto& each) { return each.second.sold.at(night) > 0; };
        if (std::ranges::none_of(lodging.calendars, is_sold)) continue;
        return invalid("timeZone", fmt::format("must not turn the date back to {}, which guests have slept; change it "
                                               "when both zones have the same date",
                                               to_text(night)));
    }
    return {};
}

/// A stay in progress is cut short rather than cancelled, so that the nights which were slept stay on the books.
Fact ended_by_deletion(ReservationId id, const ReservationState& reservation, Date today) {
    const auto& booking = reservation.booking;
    if (!has_slept_nights(booking, today) && !booking.presence)
        return status_change(id, reservation, Status::cancelled, Cause::lodging_deleted);
    auto shorter = booking.ending_on(booking.earliest_departure(today));
    shorter.end_deadline();
    return ReservationChanged{.reservation_id = id,
                              .lodging_id = reservation.lodging_id,
                              .booking = std::move(shorter),
                              .previous = booking,
                              .cause = Cause::lodging_deleted};
}

}  // namespace

Decision decide(const State& state, const RegisterLodging& command, Instant /*now*/) {
    if (state.lodgings.contains(command.id)) return refuse(Code::name_taken, "That lodging is registered already.");
    auto details = TRY(in_listed_spot(details_of(command.lodging), command.spot_listed));
    return just(LodgingRegistered{.lodging_id = command.id, .details = std::move(details)});
}

Decision decide(const State& state, const EditLodging& command, Instant now) {
    const auto& lodging = *TRY(state.lodging(command.id));
    const auto& before = *lodging.details;
    const bool stays = command.changes.spot_id.value_or(before.spot_id) == before.spot_id;
    auto details = TRY(in_listed_spot(patched(before, command.changes), stays || command.spot_listed));
    if (command.skip_if_same && details == before) return {};
    const auto today = std::min(lodging.today(now), details.time_zone.date_at(now));
    TRY(check_no_slept_night_returns(lodging, today, lodging.today(now)));
    TRY(check_no_price_left_behind(lodging, details, today));
    TRY(check_plans_fit_calendar(lodging, details, today));
    TRY(check_capacity_kept(lodging, details, today));
    TRY(check_assigned_rooms_kept(lodging, details, today));
    return just(LodgingEdited{.lodging_id = command.id, .details = std::move(details), .imported = command.by_import});
}

Decision decide(const State& state, const DeleteLodging& command, Instant now) {
    const auto& lodging = *TRY(state.lodging(command.id));
    const auto today = lodging.today(now);
    std::vector<Fact> facts;
    for (const auto& [id, reservation] : state.reservations.of_lodging(command.id)) {
        const auto& booking = reservation.booking;
        if (takes_rooms(booking.status) && booking.check_out > today && booking.presence != Presence::departed) {
            facts.push_back(ended_by_deletion(id, reservation, today));
        }
    }
    if (!facts.empty() && !command.cancel_reservations) {
        return refuse(
            Code::has_reservations,
            fmt::format("The lodging has {} coming reservations; cancelReservations=true cancels them.", facts.size()));
    }
    facts.emplace_back(LodgingDeleted{.lodging_id = command.id});
    return facts;
}

}  // namespace posada::commands
