#pragma once

#include "commands/decision.hpp"

// No decider calls a provider. A workflow does, and then reports what the provider has said.
namespace posada::commands {

struct Account;
struct LodgingState;

constexpr int max_checkouts = 50;
constexpr int max_online_refunds = 200;

struct SetPaymentProvider {
    LodgingId id;
    std::optional<PaymentProvider> provider;
};
BOOST_DESCRIBE_STRUCT(SetPaymentProvider, (), (id, provider))

/// It is rehearsed without `made`, to learn which page to ask the provider for, and then run with that page. There is
/// nothing to do if such a page is open.
struct OpenCheckout {
    ReservationId id;
    /// If it is empty, the page is for the deposit, or else for the balance.
    std::optional<Money> amount;
    std::optional<Checkout> made;
};
BOOST_DESCRIBE_STRUCT(OpenCheckout, (), (id, amount, made))

/// There is nothing to do if the page has reached that state.
struct EndCheckout {
    ReservationId id;
    int number = 0;
    CheckoutState state = CheckoutState::closed;
};
BOOST_DESCRIBE_STRUCT(EndCheckout, (), (id, number, state))

struct ReceivedMoney {
    /// The number of the page that it was paid on.
    int checkout = 0;
    Currency currency;
    Money amount;
};
BOOST_DESCRIBE_STRUCT(ReceivedMoney, (), (checkout, currency, amount))

struct ReportedRefund {
    /// Posada's id, if the provider has kept it or is answering Posada's request.
    std::optional<LineId> id;
    /// It is empty if the provider has refused the request, and so has no such refund.
    std::optional<std::string> provider_id;
    Money amount;
    RefundState state = RefundState::pending;
    std::string reason;
};
BOOST_DESCRIBE_STRUCT(ReportedRefund, (), (id, provider_id, amount, state, reason))

struct ReportedDispute {
    std::string provider_id;
    Money amount;
    std::string reason;
};
BOOST_DESCRIBE_STRUCT(ReportedDispute, (), (provider_id, amount, reason))

/// What a provider says of one payment. Reports may repeat, and come in any order: only what is new has any effect.
struct ReportPayment {
    ReservationId id;
    /// The lodging whose account was asked. One account may serve several lodgings, and each hears of all its payments.
    LodgingId lodging_id;
    PaymentProvider provider = PaymentProvider::stripe;
    std::string provider_id;
    /// It may be left out for a payment that has been recorded.
    std::optional<ReceivedMoney> received;
    std::vector<ReportedRefund> refunds;
    std::vector<ReportedDispute> disputes;
};
BOOST_DESCRIBE_STRUCT(ReportPayment, (), (id, lodging_id, provider, provider_id, received, refunds, disputes))

struct DismissPaymentProblem {
    ReservationId id;
    PaymentProblemId problem_id;
};
BOOST_DESCRIBE_STRUCT(DismissPaymentProblem, (), (id, problem_id))

Decision decide(const State& state, const SetPaymentProvider& command, Instant now);
Decision decide(const State& state, const OpenCheckout& command, Instant now);
Decision decide(const State& state, const EndCheckout& command, Instant now);
Decision decide(const State& state, const ReportPayment& command, Instant now);
Decision decide(const State& state, const DismissPaymentProblem& command, Instant now);

/// Makes a traveller's booking wait for its deposit, if some of it is due and the lodging can take it online.
void ask_for_deposit(Booking& booking, const Account& account, const LodgingState& lodging, Instant now);

/// Puts before a command's facts those that follow from them: a booking that no longer needs its deposit stands, a page
/// that asks for too much is withdrawn, and what was paid online for a stay that has ended goes back.
std::vector<Fact> with_payment_consequences(const State& state, std::vector<Fact> facts);

}  // namespace posada::commands
