#pragma once

#include "commands/state.hpp"

namespace posada::commands {

/// The facts of a decision about one reservation, and the reservation as they leave it. Each step of the decision thus
/// sees the steps before it.
class FolioDraft {
public:
    FolioDraft(ReservationId reservation_id, ReservationState state);

    const ReservationId id;
    ReservationState reservation;
    std::vector<Fact> facts;

    [[nodiscard]] const Booking& booking() const { return reservation.booking; }
    [[nodiscard]] const Account& account() const { return reservation.account.value(); }
    /// An id that no line, refund or problem of the reservation has. It is the same until a fact is added.
    [[nodiscard]] Uuid next_id() const;

    /// Takes account of a fact that is not one of the draft's own.
    void assume(const Fact& fact);
    void add(Fact fact);

    void set(Checkout checkout, CheckoutState state);
    void set(const OnlineRefund& refund);
    /// Gives the problem its id. It is left out if it has been noted before.
    void note(PaymentProblem problem);
    void request_refund(LineId refund_id, LineId payment_id, Money amount, RefundCause cause);
    /// Requests a refund of as much of the payment as the guest does not owe, and returns the amount.
    Money refund_excess(LineId payment_id, RefundCause cause);
};

}  // namespace posada::commands
