#include "commands/payments/commands.hpp"
#include "commands/payments/folio_draft.hpp"
#include "commands/reservations/commands.hpp"

namespace posada::commands {
namespace {

/// When staff cancel, they decide what to refund, since a refund cannot be undone as a cancellation can.
bool calls_for_refund(const Fact& fact) {
    if (const auto* cut = std::get_if<ReservationChanged>(&fact)) return cut->cause == Cause::lodging_deleted;
    const auto* moved = std::get_if<ReservationStatusChanged>(&fact);
    if (moved == nullptr || !takes_rooms(moved->previous_status) || takes_rooms(moved->booking.status)) return false;
    return moved->cause != Cause::staff && moved->cause != Cause::imported;
}

Money deposit_left(const FolioDraft& draft) {
    return draft.account().deposit_left(draft.booking());
}

void withdraw_pages_that_ask_too_much(const FolioDraft& before, FolioDraft& after) {
    const auto balance = after.account().balance(after.booking());
    const bool owes_less = balance < before.account().balance(before.booking());
    const bool has_ended = takes_rooms(before.booking().status) && !takes_rooms(after.booking().status);
    const bool deposit_fell = before.booking().is_tentative() && deposit_left(after) < deposit_left(before);
    for (const auto& page : std::vector(after.account().checkouts)) {
        if (has_ended || deposit_fell || (owes_less && balance < page.amount))
            after.set(page, CheckoutState::withdrawn);
    }
}

/// The status that a booking takes once its deposit is no longer due, or its guest is in the house.
std::optional<Status> status_without_deposit(const FolioDraft& after) {
    const auto& booking = after.booking();
    if (!booking.awaits_deposit || (deposit_left(after).minor > 0 && !booking.presence)) return std::nullopt;
    return after.account().kept(booking.currency).minor > 0 ? Status::accepted : Status::created;
}

/// The change of status goes first, so the command's own facts must say that the wait is over too.
void carry_into(Fact& fact, ReservationStatusChanged& confirmation) {
    const auto confirm = [&](Booking& booking) {
        booking.status = confirmation.booking.status;
        booking.end_deadline();
    };
    std::visit(
        [&](auto& each) {
            if constexpr (requires { each.booking; }) confirm(each.booking);
        },
        fact);
    if (auto* changed = std::get_if<ReservationChanged>(&fact)) {
        confirm(changed->previous);
        confirmation.cause = changed->cause;
    }
}

std::vector<Fact> consequences_for(const FolioDraft& before, std::vector<Fact>& facts) {
    auto after = before;
    bool refunds = false;
    for (const auto& fact : facts) {
        if (reservation_of(fact) != before.id) continue;
        after.assume(fact);
        refunds = refunds || calls_for_refund(fact);
    }
    withdraw_pages_that_ask_too_much(before, after);
    for (const auto& [id, payment] : before.account().payments) {
        if (refunds && payment.provider) after.refund_excess(id, RefundCause::stay_ended);
    }
    if (const auto status = status_without_deposit(after)) {
        auto confirmation = status_change(before.id, before.reservation, *status, Cause::staff);
        for (auto& fact : facts) {
            if (reservation_of(fact) == before.id) carry_into(fact, confirmation);
        }
        after.facts.emplace_back(std::move(confirmation));
    }
    return std::move(after.facts);
}

bool is_paying_online(const ReservationState& reservation) {
    return reservation.booking.awaits_deposit || (reservation.account && reservation.account->online_fact_count > 0);
}

}  // namespace

std::vector<Fact> with_payment_consequences(const State& state, std::vector<Fact> facts) {
    std::vector<Fact> all;
    std::set<ReservationId> seen;
    for (const auto& fact : facts) {
        const auto id = std::holds_alternative<ReservationMade>(fact) ? std::nullopt : reservation_of(fact);
        if (!id || !state.lodgings.at(lodging_of(fact).value()).has_had_provider || !seen.insert(*id).second) continue;
        auto reservation = state.reservations.find(*id);
        if (!reservation || !is_paying_online(*reservation)) continue;
        std::ranges::move(consequences_for({*id, *std::move(reservation)}, facts), std::back_inserter(all));
    }
    // A command's last fact gives its result, so the consequences come first.
    facts.insert(facts.begin(), all.begin(), all.end());
    return facts;
}

}  // namespace posada::commands
