#include "commands/payments/commands.hpp"
#include "commands/reservations/commands.hpp"
#include "commands/state.hpp"
#include "domain/pricing/quote.hpp"
#include "domain/pricing/rule_checks.hpp"

namespace posada::commands {
namespace {

Result<> check_status_fields(const SetStatus& command, Instant now) {
    FieldErrors errors;
    if (command.status == Status::held) errors.add("status", "must not be held: only a new booking can be");
    if (command.expires_at && command.status != Status::pending_payment) {
        errors.add("expiresAt", "must go with the status pending_payment");
    } else if (command.expires_at && *command.expires_at <= now) {
        errors.add("expiresAt", "must be in the future");
    }
    if (command.fee && command.status != Status::cancelled && command.status != Status::no_show)
        errors.add("fee", "must go with the status cancelled or no_show");
    return fail_if_any(std::move(errors));
}

Result<> check_guest_confirms(const Booking& booking, Instant now, Date today) {
    const bool lapsed = booking.status == Status::held && (booking.expires_at <= now || today > booking.check_in);
    if (lapsed || booking.status == Status::expired) return refuse(Code::hold_expired, "The hold has expired.");
    if (booking.status == Status::held || booking.status == Status::created) return {};
    if (booking.awaits_deposit) return refuse(Code::forbidden, "Paying the deposit confirms this reservation.");
    return refuse(Code::forbidden, "Only a hold can be confirmed.");
}

/// Checks that the guest may cancel, and returns the fee to record, if any.
Result<std::optional<Money>> guest_cancels(const ReservationState& reservation, Date today) {
    const auto& booking = reservation.booking;
    if (booking.status == Status::cancelled) return booking.cancellation_fee;
    if (!takes_rooms(booking.status)) return refuse(Code::not_active, "The reservation has ended already.");
    if (const auto fee = cancellation_fee(booking, reservation.cancellation_policy, today)) return fee;
    return refuse(Code::forbidden, "The arrival day is over; only the lodging can cancel now.");
}

/// A no-show is always too late to be free. A cancellation counts from the day on which the stay ended.
Money fee_by_policy(const ReservationState& reservation, Status status, const LodgingState& lodging, Instant now) {
    auto booking = reservation.booking;
    auto policy = reservation.cancellation_policy;
    const auto day = lodging.today(takes_rooms(booking.status) ? now : reservation.status_at);
    if (status == Status::no_show || day > booking.check_in) policy.free_days = max_days_ahead;
    booking.status = reservation.was_confirmed ? Status::created : Status::held;
    return cancellation_fee(booking, policy, std::min(day, booking.check_in)).value();
}

Result<Money> fee_set_by_staff(const SetStatus& command, const ReservationState& reservation,
                               const LodgingState& lodging, Instant now) {
    const auto amount = command.fee.value().amount;
    if (amount) return price_in(reservation.booking.currency, *amount, "fee");
    return fee_by_policy(reservation, command.status, lodging, now);
}

Status status_at_deadline(const ReservationState& reservation, const LodgingState& lodging, Instant deadline) {
    const auto& booking = reservation.booking;
    // The lodging has stopped taking payments meanwhile, so the guest could not pay.
    if (booking.awaits_deposit && !lodging.payment_provider) return Status::created;
    // Expiring would take slept nights off the books, or free a room that is in use or paid for. Only the deadline
    // ends.
    const bool has_begun =
        booking.presence || (has_slept_nights(booking, lodging.today(deadline)) && !booking.awaits_deposit);
    const auto paid = reservation.account ? reservation.account->kept(booking.currency) : Money{};
    const bool is_paid =
        booking.status == Status::pending_payment && paid.minor > 0 && paid >= booking.due_in_advance();
    return has_begun || is_paid ? booking.status : Status::expired;
}

}  // namespace

std::vector<Fact> confirm_rest_of_group(const State& state, const SetStatus& command, const ReservationState& confirmed,
                                        Instant now) {
    const auto has_groups_guest = [](const ReservationState& each) { return !each.has_own_contact && !each.erased; };
    std::vector<Fact> facts;
    for (const auto id : confirmed.group.value().reservation_ids) {
        const auto other = state.reservations.find(id);
        if (id == command.id || !other || other->booking.status != Status::held || other->booking.expires_at <= now)
            continue;
        auto fact = status_change(id, *other, command.status, command.cause);
        fact.booking.expires_at = command.expires_at;
        if (command.cause == Cause::guest)
            ask_for_deposit(fact.booking, other->account.value_or(Account{}), state.lodgings.at(other->lodging_id),
                            now);
        if (has_groups_guest(confirmed) && has_groups_guest(*other)) fact.confirmed_with = command.id;
        facts.emplace_back(std::move(fact));
    }
    return facts;
}

ReservationStatusChanged status_change(ReservationId id, const ReservationState& reservation, Status status,
                                       Cause cause) {
    ReservationStatusChanged fact{.reservation_id = id,
                                  .lodging_id = reservation.lodging_id,
                                  .booking = reservation.booking,
                                  .previous_status = reservation.booking.status,
                                  .cause = cause};
    if (status != fact.previous_status) {
        fact.booking.set_status(status);
        fact.booking.end_deadline();
        fact.awaited_deposit = reservation.booking.awaits_deposit;
        const bool keeps_use = reservation.booking.promo_in_use() && !reservation.booking.is_tentative() &&
                               (status == Status::cancelled || status == Status::no_show);
        if (auto& sale = fact.booking.sale; sale && sale->promo) sale->promo->counts = takes_rooms(status) || keeps_use;
    }
    return fact;
}

Result<> check_takes_rooms(const Booking& booking) {
    if (takes_rooms(booking.status)) return {};
    return refuse(Code::not_active, fmt::format("The reservation is {}.", to_text(booking.status)));
}

Result<> check_can_retake(const LodgingState& lodging, const Booking& before, const Booking& after, Date first) {
    if (lodging.deleted) return refuse(Code::lodging_closed, "The lodging has been deleted.");
    if (const auto* promo = lodging.promo(after.promo_in_use()); promo != nullptr && !before.promo_in_use()) {
        if (promo->is_used_up())
            return refuse(Code::promo_code_not_valid, "Its promo code has been used up meanwhile.");
    }
    for (auto span : after.spans()) {
        span.check_in = std::max(span.check_in, first);
        if (span.length() < 1) continue;
        const auto* room = lodging.details->room_type(span.room_type);
        if (room == nullptr) return refuse(Code::sold_out, "The lodging no longer has that room type.");
        TRY(check_free(*room, span.rooms, lodging.calendar(room->code).nights(span)));
    }
    return {};
}

Result<> check_guest_change_limit(const ReservationState& reservation, Cause cause) {
    if (cause != Cause::guest || reservation.version < max_version_for_guests) return {};
    return refuse(Code::limit_reached, "The reservation has been changed too often; please ask the lodging.");
}

Decision decide(const State& state, const SetStatus& command, Instant now) {
    const auto reservation = TRY(state.reservation(command.id));
    const auto& lodging = state.lodgings.at(reservation.lodging_id);
    const bool by_guest = command.cause == Cause::guest;
    if (by_guest && command.status != Status::created && command.status != Status::cancelled) {
        return refuse(Code::forbidden, "A guest can only cancel, or confirm a hold.");
    }
    if (by_guest && command.fee) return refuse(Code::forbidden, "Only the lodging can set a fee.");
    TRY(check_status_fields(command, now));
    if (reservation.booking.presence && !takes_rooms(command.status))
        return refuse(Code::checked_in, "The guest has checked in. Check them out, or undo the check-in first.");
    TRY(check_guest_change_limit(reservation, command.cause));

    auto fact = status_change(command.id, reservation, command.status, command.cause);
    fact.description = command.description;
    const bool confirms_hold = by_guest && command.status == Status::created && fact.previous_status == Status::held;
    const bool gets_more_time = command.expires_at && !takes_rooms(fact.previous_status) && !reservation.was_confirmed;
    if (confirms_hold || gets_more_time)
        ask_for_deposit(fact.booking, reservation.account.value_or(Account{}), lodging, now);
    patch(fact.booking.expires_at, command.expires_at);
    if (by_guest && command.status == Status::created) {
        TRY(check_guest_confirms(reservation.booking, now, lodging.today(now)));
    } else if (by_guest) {
        fact.booking.cancellation_fee = TRY(guest_cancels(reservation, lodging.today(now)));
    } else if (takes_rooms(command.status) && !takes_rooms(fact.previous_status)) {
        TRY(check_can_retake(lodging, reservation.booking, fact.booking, fact.booking.check_in));
    } else if (command.fee) {
        fact.booking.cancellation_fee = TRY(fee_set_by_staff(command, reservation, lodging, now));
    }
    std::vector<Fact> facts;
    if (reservation.group && fact.previous_status == Status::held && is_on_the_books(command.status))
        facts = confirm_rest_of_group(state, command, reservation, now);
    facts.emplace_back(std::move(fact));
    return facts;
}

Decision decide(const State& state, const Expire& command, Instant now) {
    const auto reservation = TRY(state.reservation(command.id));
    const auto deadline = reservation.booking.expires_at;
    if (!deadline || *deadline > now) return {};
    const auto status = status_at_deadline(reservation, state.lodgings.at(reservation.lodging_id), *deadline);
    auto fact = status_change(command.id, reservation, status, Cause::deadline);
    fact.booking.end_deadline();
    fact.at = deadline;
    return just(std::move(fact));
}

}  // namespace posada::commands
