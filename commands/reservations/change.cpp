#include "commands/reservations/change.hpp"

#include <ranges>

#include "commands/reservations/commands.hpp"
#include "domain/unicode.hpp"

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

/// The first extra that is paid once, has fallen on a night that has passed, and would be dropped.
const SoldExtra* dropped_past_extra(const Change& change) {
    for (const auto& night : change.sold.nights | std::views::take(change.nights_slept())) {
        for (const int index : night.extras) {
            if (const auto& extra = change.sold.extras.at(index); !extra.is_nightly() && change.drops_extra(extra))
                return &extra;
        }
    }
    return nullptr;
}

void check_past_is_left_alone(const Change& change, FieldErrors& errors) {
    const auto refuse_field = [&](std::string_view field, std::string_view why) {
        if (!errors.has_error_in(field)) errors.add(field, fmt::format("{}, unless staff set correctPast", why));
    };
    const auto& before = change.before;
    const auto [check_in, check_out] = change.wanted.stay;
    if (check_in != before.check_in && has_slept_nights(before, change.today))
        refuse_field("checkIn", "cannot change once a night has passed");
    if (check_out != before.check_out && check_out < change.today) errors.add("checkOut", "must not be in the past");
    if (check_out != before.check_out && before.check_out < change.today)
        refuse_field("checkOut", "cannot change once the stay is over");
    if (change.replaces_promo && change.sold.promo && change.nights_slept() > 0)
        refuse_field("promoCode", "cannot change once a night has passed");
    if (const auto* extra = dropped_past_extra(change))
        refuse_field("extras",
                     fmt::format("must keep {}, which fell on a night that has passed", quotable(extra->code)));
    if (check_out > change.today) return;
    constexpr std::string_view no_night_left = "cannot change when no night is left";
    if (change.room.code != before.room_type) refuse_field("roomType", no_night_left);
    if (change.wanted.rooms != before.rooms) refuse_field("rooms", no_night_left);
    if (change.wanted.guests != before.guests || change.wanted.ages != change.sold.ages)
        refuse_field("guests", no_night_left);
    if (change.wanted.residence != change.sold.residence) refuse_field("residence", no_night_left);
    if (change.changes_plan()) refuse_field("ratePlan", no_night_left);
    if (change.chosen_extras != change.sold.chosen_extras) refuse_field("extras", no_night_left);
    if (change.replaces_promo) refuse_field("promoCode", no_night_left);
}

/// Whether it gives the stay another arrival that is still to come.
bool moves_arrival(const Change& change) {
    const auto check_in = change.wanted.stay.check_in;
    return check_in != change.before.check_in && !(change.corrects_past && check_in < change.today);
}

/// Staff may end a stay early or start it late, whatever the rules on its length and its days.
bool is_exempt_from_stay_rules(const Change& change) {
    return change.cause == Cause::staff && change.only_shortens();
}

/// `errors` holds those of the request itself, so that all are reported at once.
Result<> check_new_dates(const Change& change, FieldErrors errors) {
    const auto check_in = change.wanted.stay.check_in;
    if (moves_arrival(change)) check_arrival(check_in, change.today, change.today, errors);
    if (!change.corrects_past) check_past_is_left_alone(change, errors);
    TRY(fail_if_any(std::move(errors)));
    return moves_arrival(change) ? check_window(*change.lodging.details, check_in, change.today) : Result<>{};
}

Result<> check_stay_rules(const Change& change) {
    const bool new_type = change.room.code != change.before.room_type;
    const auto stay = change.wanted.stay;
    if ((!new_type && stay == change.before.stay()) || is_exempt_from_stay_rules(change)) return {};
    const auto& calendar = change.lodging.calendar(change.room.code);
    if (moves_arrival(change) || (new_type && stay.check_in >= change.today))
        TRY(check_may_arrive(calendar.night(stay.check_in)));
    if ((new_type || stay.check_out != change.before.check_out) && stay.check_out >= change.today)
        TRY(check_may_depart(calendar.night(stay.check_out)));
    return check_length(calendar.night(stay.check_in), stay);
}

/// The rules of selling apply only to what the change takes on top of what the reservation has.
Result<> check_what_it_takes(const Change& change, std::vector<Night> nights) {
    const bool new_type = change.room.code != change.before.room_type;
    TRY(check_stay_rules(change));
    if (new_type || !change.same_party()) TRY(check_beds(change.room, change.wanted));

    std::erase_if(nights, [&](const Night& night) { return change.rooms_held(night.date) >= change.wanted.rooms; });
    if (nights.empty()) return {};
    for (auto& night : nights) night.sold -= change.rooms_held(night.date);
    TRY(check_open(*change.lodging.details));
    TRY(check_not_closed(nights));
    return check_free(change.room, change.wanted.rooms, nights);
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
    if (sells_nights) TRY(check_plan_has_room(*plan, change.room));
    const auto stay = change.wanted.stay;
    if (change.changes_plan() || (stay != change.before.stay() && !is_exempt_from_stay_rules(change)))
        TRY(check_plan_length(*plan, stay));
    if (moves_arrival(change) || (change.changes_plan() && !change.corrects_past))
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
    if (changes.correct_past.value_or(false)) return refuse(Code::forbidden, "Only the lodging can correct the past.");
    return check_guest_change_limit(reservation, Cause::guest);
}

/// The fee that the guest owes for cancelling today. It is empty while cancelling is free.
std::optional<OwedFee> fee_owed(const ReservationState& reservation, Date today) {
    const auto fee = cancellation_fee(reservation.booking, reservation.cancellation_policy, today);
    if (!fee || fee->minor == 0) return std::nullopt;
    return OwedFee{.amount = *fee, .free_until = last_free_day(reservation.booking, reservation.cancellation_policy)};
}

}  // namespace

Decision decide(const State& state, const ChangeReservation& command, Instant now) {
    const auto reservation = TRY(state.reservation(command.id));
    const auto& before = reservation.booking;
    if (!takes_rooms(before.status)) {
        return refuse(Code::not_active, fmt::format("The reservation is {}.", to_text(before.status)));
    }
    const auto& lodging = *TRY(state.lodging(reservation.lodging_id));
    const auto today = lodging.today(now);
    if (command.cause == Cause::guest) TRY(check_guest_may_change(reservation, command.changes, today));

    const auto& changes = command.changes;
    const auto code = changes.room_type.value_or(RoomCode{before.room_type});
    const auto& room = *TRY(choose_room_type(*lodging.details, code));
    const auto sold = before.sale_or_plain();
    Change change{.lodging = lodging,
                  .before = before,
                  .sold = sold,
                  .room = room,
                  .wanted = patched_request(before, sold, changes),
                  .rate_plan = changes.rate_plan.value_or(RuleCode{sold.rate_plan}),
                  .chosen_extras = changes.extras ? distinct_codes(plain_codes(changes.extras)) : sold.chosen_extras,
                  .cause = command.cause,
                  .corrects_past = changes.correct_past.value_or(false),
                  .today = today};
    FieldErrors errors;
    check_request(change.wanted, errors);
    if (errors.empty()) TRY(settle_promo(change, command.promo, now));
    TRY(check_new_dates(change, std::move(errors)));
    if (before.earlier_rooms && change.wanted.stay.check_in != before.check_in && !changes.room_type) {
        return invalid("checkIn", "must come with a roomType for all the nights, since the guest has changed rooms");
    }
    const auto nights = lodging.calendar(code).nights(change.open_nights());
    const bool sells_nights =
        std::ranges::any_of(nights, [&](const Night& night) { return change.resells(night.date); });
    TRY(check_what_it_takes(change, nights));
    const auto& plan = *TRY(plan_after(change, sells_nights));
    TRY(check_todays_prices_fit(change, sells_nights));
    auto after = TRY(booking_after(change, plan, nights));
    if (command.cause == Cause::guest && after != before) after.owed_fee = fee_owed(reservation, today);
    TRY(check_expected_total(changes.expected_total, after.total, after.currency));
    if (command.max_room_nights && after.room_nights() > *command.max_room_nights) {
        return refuse(Code::unavailable, "The reservation was changed meanwhile. Nothing was written.");
    }
    ReservationChanged fact{.reservation_id = command.id,
                            .lodging_id = reservation.lodging_id,
                            .booking = std::move(after),
                            .previous = before,
                            .cause = command.cause};
    if (change.changes_plan()) fact.cancellation_policy = lodging.details->policy_under(plan);
    return just(std::move(fact));
}

}  // namespace posada::commands
