#include "commands/reservations/change.hpp"

#include "commands/desk/placement.hpp"

namespace posada::commands {
namespace {

StayRequest patched_request(const Booking& before, const Sale& sold, const StayPatch& changes) {
    return {.stay = {.check_in = changes.check_in.value_or(before.check_in),
                     .check_out = changes.check_out.value_or(before.check_out)},
            .guests = changes.guests ? changes.guests->party() : before.guests,
            .rooms = changes.rooms ? changes.rooms->value : before.rooms,
            .ages = changes.guests ? sorted_ages(changes.guests->ages) : sold.ages,
            .residence = changes.residence ? std::optional<Country>(*changes.residence) : sold.residence};
}

/// Sets the change's `replaces_promo` and `promo`. A code that is given must apply. One that is only kept need not.
Result<> settle_promo(Change& change, const Clearable<PromoKey>& given, Instant now) {
    const auto held = change.before.promo_in_use();
    const auto* promo = given ? change.lodging.promo(*given) : change.lodging.promo(held);
    const bool is_held = promo != nullptr && promo->id == held;
    change.replaces_promo = given && !is_held && (*given || held);
    std::optional<CountedPromo> for_others;
    if (promo != nullptr) for_others = CountedPromo{*promo, promo->uses - (is_held ? 1 : 0)};
    auto applies = check_promo(for_others ? &*for_others : nullptr, change.rate_plan, change.wanted.stay, now);
    if (applies) change.promo = promo;
    return change.replaces_promo && *given ? applies : Result<>{};
}

/// Staff may end a stay early or start it late, whatever the rules on its length and its days.
bool is_exempt_from_stay_rules(const Change& change) {
    return change.overrides_rules || (change.cause == Cause::staff && change.only_shortens());
}

Result<> check_stay_rules(const Change& change) {
    const bool new_type = change.room.code != change.before.room_type;
    const auto stay = change.wanted.stay;
    if ((!new_type && stay == change.before.stay()) || is_exempt_from_stay_rules(change)) return {};
    const auto& calendar = change.lodging.calendar(change.span_on(stay.last_night()).room_type);
    if (change.moves_arrival() || (new_type && stay.check_in >= std::max(change.today, change.first_moved_night())))
        TRY(check_may_arrive(calendar.night(stay.check_in)));
    if ((new_type || stay.check_out != change.before.check_out) && stay.check_out >= change.today)
        TRY(check_may_depart(calendar.night(stay.check_out)));
    return check_length(calendar.night(stay.check_in), stay);
}

/// The rules of selling apply only to what the change takes on top of what the reservation has.
Result<> check_what_it_takes(const Change& change, const RoomSpan& span) {
    const auto& room = *TRY(choose_room_type(*change.lodging.details, span.room_type));
    auto nights = change.lodging.calendar(room.code).nights(span);
    std::erase_if(nights, [&](const Night& night) { return change.rooms_held(night.date) >= span.rooms; });
    if (!change.same_party()) TRY(check_beds(room, {.guests = change.wanted.guests, .rooms = span.rooms}));
    if (nights.empty()) return {};
    for (auto& night : nights) night.sold -= change.rooms_held(night.date);
    if (!change.overrides_rules) {
        TRY(check_open(*change.lodging.details));
        TRY(check_not_closed(nights));
    }
    return check_free(room, span.rooms, nights);
}

Result<> check_what_it_takes(const Change& change) {
    TRY(check_stay_rules(change));
    const bool moves_a_night = change.first_moved_night() < change.wanted.stay.check_out;
    if (moves_a_night && change.room.code != change.before.room_type) TRY(check_beds(change.room, change.wanted));
    for (const auto& span : change.open_spans()) TRY(check_what_it_takes(change, span));
    return {};
}

bool resells_any(const Change& change, Stay nights) {
    return nights.length() > 0 &&
           std::ranges::any_of(nights.dates(), [&](Date night) { return change.resells(night); });
}

/// Finds the plan under which nights are sold today, and checks the change against it.
Result<const RatePlan*> plan_after(const Change& change, bool sells_nights) {
    const auto& lodging = *change.lodging.details;
    const bool by_staff = change.cause == Cause::staff;
    const auto* plan = lodging.rate_plan(change.rate_plan);
    // A reservation keeps what it has under a plan that has been withdrawn.
    if (plan == nullptr && !sells_nights && !change.changes_plan()) return &base_plan();
    const bool loses_access = plan != nullptr && !by_staff && !is_open_to_travellers(*plan, change.promo);
    if (change.replaces_promo && !change.changes_plan() && loses_access)
        return invalid("promoCode", "must be one that opens the reservation's rate plan");
    if (sells_nights || change.changes_plan())
        plan = TRY(choose_plan(lodging, change.rate_plan, change.promo, by_staff));
    for (const auto& span : change.open_spans()) {
        if (resells_any(change, span)) TRY(check_plan_has_room(*plan, *lodging.room_type(span.room_type)));
    }
    if (change.overrides_rules) return plan;
    const auto stay = change.wanted.stay;
    if (change.changes_plan() || (stay != change.before.stay() && !is_exempt_from_stay_rules(change)))
        TRY(check_plan_length(*plan, stay));
    if (change.moves_arrival() || (change.changes_plan() && !change.corrects_past))
        TRY(check_plan_notice(*plan, stay.check_in, change.today));
    return plan;
}

Result<> check_todays_prices_fit(const Change& change, bool sells_nights) {
    auto added = change.chosen_extras;
    std::erase_if(added, [&](const std::string& code) { return !change.adds_extra(code); });
    TRY(check_extras_known(*change.lodging.details, added));
    const bool takes_amount_off = change.replaces_promo && change.promo != nullptr && change.promo->amount;
    const auto currency = change.lodging.details->currency;
    if (currency == change.before.currency || (!sells_nights && !takes_amount_off && added.empty())) return {};
    return invalid(FieldErrors::whole,
                   fmt::format("must not add nights or extras, or change the room type or plan: the reservation is in "
                               "{}, and the lodging now sells in {}",
                               change.before.currency.text(), currency.text()));
}

Result<> check_guest_may_change(const ReservationState& reservation, const StayPatch& changes, Date today) {
    if (today > reservation.booking.check_in) {
        return refuse(Code::forbidden, "The arrival day is over; only the lodging can change the stay now.");
    }
    if (reservation.booking.presence)
        return refuse(Code::forbidden, "The guest has checked in; only the lodging can change the stay now.");
    if (changes.correct_past.value_or(false)) return refuse(Code::forbidden, "Only the lodging can correct the past.");
    if (changes.nightly_price || changes.override_rules)
        return refuse(Code::forbidden, "Only the lodging can set nightlyPrice or overrideRules.");
    return check_guest_change_limit(reservation, Cause::guest);
}

/// A price that staff have set is for what was agreed, and not for a guest to multiply, discount or trade in.
Result<> check_agreed_price_kept(const Change& change) {
    const bool takes_more = change.wanted.rooms > change.before.rooms;
    if (change.cause != Cause::guest || !change.sold.has_agreed_price()) return {};
    if (!takes_more && !change.changes_plan() && !change.replaces_promo) return {};
    return refuse(Code::forbidden,
                  "The lodging has set this price; only it can add rooms, or change the plan or code.");
}

/// The fee that the guest owes for cancelling today. It is empty while cancelling is free.
std::optional<OwedFee> fee_owed(const ReservationState& reservation, Date today) {
    const auto fee = cancellation_fee(reservation.booking, reservation.cancellation_policy, today);
    if (!fee || fee->minor == 0) return std::nullopt;
    return OwedFee{.amount = *fee, .free_until = last_free_day(reservation.booking, reservation.cancellation_policy)};
}

/// Checks the change, and prices it.
Result<ReservationChanged> changed(Change& change, const ChangeReservation& command, Instant now) {
    const auto& lodging = *change.lodging.details;
    FieldErrors errors;
    check_request(change.wanted, errors);
    if (errors.empty()) TRY(settle_promo(change, command.promo, now));
    TRY(check_new_dates(change, command.changes, std::move(errors)));
    TRY(check_agreed_price_kept(change));
    const bool gives_promo = command.promo && *command.promo;
    change.nightly_price =
        TRY(checked_nightly_price(command.changes.nightly_price, gives_promo, change.before.currency));
    const bool sells_nights = resells_any(change, {change.first_open_night(), change.wanted.stay.check_out});
    if (change.nightly_price && !sells_nights && !change.from)
        return invalid("nightlyPrice", "is for nights that are new or moved, and none is; give from to price others");
    TRY(check_what_it_takes(change));
    const auto& plan = *TRY(plan_after(change, sells_nights));
    TRY(check_todays_prices_fit(change, sells_nights));
    auto after = TRY(booking_after(change, plan));
    if (!presence_fits(after, change.today))
        return refuse(Code::checked_in,
                      "The guest has checked in or out, which those dates contradict. Undo that first.");

    ReservationChanged fact{
        .reservation_id = command.id,
        .booking = with_rooms_settled(change.lodging, change.before, std::move(after), change.today),
        .previous = change.before,
        .cause = command.cause};
    if (change.changes_plan()) fact.cancellation_policy = lodging.policy_under(plan);
    if (change.overrides_rules) fact.rules_overridden = true;
    return fact;
}

}  // namespace

Decision decide(const State& state, const ChangeReservation& command, Instant now) {
    const auto reservation = TRY(state.reservation(command.id));
    const auto& before = reservation.booking;
    TRY(check_takes_rooms(before));
    const auto& lodging = *TRY(state.lodging(reservation.lodging_id));
    const auto today = lodging.today(now);
    const auto& changes = command.changes;
    if (command.cause == Cause::guest) TRY(check_guest_may_change(reservation, changes, today));

    const auto& room = *TRY(choose_room_type(*lodging.details, changes.room_type.value_or(RoomCode{before.room_type})));
    const auto sold = before.sale_or_plain();
    const bool overrides_rules = changes.override_rules.value_or(false);
    Change change{
        .lodging = lodging,
        .before = before,
        .sold = sold,
        .room = room,
        .wanted = patched_request(before, sold, changes),
        .rate_plan = changes.rate_plan.value_or(RuleCode{sold.rate_plan}),
        .chosen_extras = changes.extras ? distinct_codes(plain_codes(changes.extras)) : sold.chosen_extras,
        .cause = command.cause,
        .corrects_past = changes.correct_past.value_or(overrides_rules && names_past_night(before, changes, today)),
        .today = today,
        .overrides_rules = overrides_rules,
        .names_room = changes.room_type.has_value(),
        .from = changes.from};
    auto fact = TRY(changed(change, command, now));
    fact.lodging_id = reservation.lodging_id;
    auto& after = fact.booking;
    if (command.cause == Cause::guest && after != before) after.owed_fee = fee_owed(reservation, today);
    TRY(check_expected_total(changes.expected_total, after.total, after.currency));
    if (command.max_room_nights && after.room_nights() > *command.max_room_nights) {
        return refuse(Code::unavailable, "The reservation was changed meanwhile. Nothing was written.");
    }
    auto facts = rooms_left_dirty(state, reservation, after, today);
    facts.emplace_back(std::move(fact));
    return facts;
}

}  // namespace posada::commands
