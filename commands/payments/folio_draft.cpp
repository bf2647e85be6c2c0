#include "commands/payments/folio_draft.hpp"

namespace posada::commands {

FolioDraft::FolioDraft(ReservationId reservation_id, ReservationState state)
    : id(reservation_id), reservation(std::move(state)) {
    if (!reservation.account) reservation.account.emplace();
}

Uuid FolioDraft::next_id() const {
    auto bytes = id.uuid.bytes;
    const auto serial = static_cast<unsigned>(1 + account().line_count + account().online_fact_count);
    for (unsigned i = 0; i < 4; ++i) bytes.at(bytes.size() - 1 - i) ^= static_cast<std::uint8_t>(serial >> (8 * i));
    return Uuid::from_digest(bytes, id.uuid.shard());
}

void FolioDraft::assume(const Fact& fact) {
    if (const auto* after = booking_in(fact)) reservation.booking = *after;
    std::visit(
        [&](const auto& each) {
            if constexpr (requires(Account& books) { books.add(each); }) reservation.account.value().add(each);
        },
        fact);
}

void FolioDraft::add(Fact fact) {
    assume(fact);
    facts.push_back(std::move(fact));
}

void FolioDraft::set(Checkout checkout, CheckoutState state) {
    if (checkout.state >= state) return;
    checkout.state = state;
    add(CheckoutChanged{id, reservation.lodging_id, std::move(checkout)});
}

void FolioDraft::set(const OnlineRefund& refund) {
    add(RefundChanged{id, reservation.lodging_id, refund});
}

void FolioDraft::note(PaymentProblem problem) {
    const auto is_same = [&](const PaymentProblemChanged& earlier) {
        return earlier.problem.kind == problem.kind && earlier.problem.provider_id == problem.provider_id;
    };
    // Each refund of a payment that the provider refuses has that payment's id, and is a problem of its own.
    if (problem.kind != PaymentProblemKind::refund_failed && std::ranges::any_of(account().problems, is_same)) return;
    problem.id = {next_id()};
    add(PaymentProblemChanged{id, reservation.lodging_id, std::move(problem)});
}

void FolioDraft::request_refund(LineId refund_id, LineId payment_id, Money amount, RefundCause cause) {
    const auto& payment = account().payments.at(payment_id);
    set({.id = refund_id,
         .payment_id = payment_id,
         .provider = payment.provider.value(),
         .provider_payment_id = payment.provider_id.value(),
         .currency = booking().currency,
         .amount = amount,
         .cause = cause});
}

Money FolioDraft::refund_excess(LineId payment_id, RefundCause cause) {
    const auto currency = booking().currency;
    const auto excess = -account().balance(booking()) - account().refunding(currency);
    auto amount = std::clamp(excess, Money::zero(currency), account().refundable(payment_id));
    amount.minor -= amount.minor % smallest_step(account().payments.at(payment_id).provider.value(), currency).minor;
    if (amount.minor > 0) request_refund({next_id()}, payment_id, amount, cause);
    return amount;
}

}  // namespace posada::commands
