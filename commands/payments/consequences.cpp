#include "commands/payments/commands.hpp"
#include "commands/payments/folio_draft.hpp"

namespace posada::commands {
namespace {

/// When staff cancel, they decide what to refund, since a refund cannot be undone as a cancellation can.
bool calls_for_refund(const Fact& fact) {
    const auto* moved = std::get_if<ReservationStatusChanged>(&fact);
    if (moved == nullptr || !takes_rooms(moved->previous_status) || takes_rooms(moved->booking.status)) return false;
    return moved->cause != Cause::staff && moved->cause != Cause::imported;
}

std::vector<Fact> consequences_for(FolioDraft draft, const std::vector<Fact>& facts) {
    const auto balance_before = draft.account().balance(draft.booking());
    const bool took_rooms = takes_rooms(draft.booking().status);
    bool refunds = false;
    for (const auto& fact : facts) {
        if (reservation_of(fact) != draft.id) continue;
        draft.assume(fact);
        refunds = refunds || calls_for_refund(fact);
    }
    const auto balance = draft.account().balance(draft.booking());
    const bool has_ended = took_rooms && !takes_rooms(draft.booking().status);
    const auto after = draft.account();
    for (const auto& checkout : after.checkouts) {
        if (has_ended || (balance < balance_before && balance < checkout.amount))
            draft.set(checkout, CheckoutState::withdrawn);
    }
    for (const auto& [id, payment] : after.payments) {
        if (refunds && payment.provider) draft.refund_excess(id, RefundCause::stay_ended);
    }
    return std::move(draft.facts);
}

}  // namespace

std::vector<Fact> with_payment_consequences(const State& state, std::vector<Fact> facts) {
    std::vector<Fact> all;
    std::set<ReservationId> seen;
    for (const auto& fact : facts) {
        const auto id = std::holds_alternative<ReservationMade>(fact) ? std::nullopt : reservation_of(fact);
        if (!id || !state.lodgings.at(lodging_of(fact).value()).has_had_provider || !seen.insert(*id).second) continue;
        auto reservation = state.reservations.find(*id);
        if (!reservation || !reservation->account || reservation->account->online_fact_count == 0) continue;
        std::ranges::move(consequences_for({*id, *std::move(reservation)}, facts), std::back_inserter(all));
    }
    // A command's last fact gives its result, so the consequences come first.
    facts.insert(facts.begin(), all.begin(), all.end());
    return facts;
}

}  // namespace posada::commands
