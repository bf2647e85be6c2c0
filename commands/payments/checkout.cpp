#include "commands/desk/folio.hpp"
#include "commands/payments/commands.hpp"
#include "commands/payments/folio_draft.hpp"

namespace posada::commands {
namespace {

/// Stripe's pages last a day at most.
constexpr std::chrono::hours longest_page_life{23};

Result<Money> amount_to_ask(const FolioDraft& draft, std::optional<Money> wanted, PaymentProvider provider) {
    const auto& booking = draft.booking();
    const auto balance = draft.account().balance(booking);
    if (balance.minor <= 0 && booking.status == Status::expired)
        return refuse(Code::hold_expired, "The time to pay has run out.");
    if (balance.minor <= 0) return refuse(Code::nothing_to_pay, "Nothing is owed.");
    if (wanted) {
        const auto amount = TRY(online_amount(*wanted, booking.currency, provider));
        if (amount > balance) return invalid("amount", "must not be more than the balance, " + balance.text());
        return amount;
    }
    const auto deposit_left = draft.account().deposit_left(booking);
    auto amount = takes_rooms(booking.status) && deposit_left.minor > 0 ? std::min(deposit_left, balance) : balance;
    // Rounding down would leave a deposit that can never be paid in full.
    const auto step = smallest_step(provider, booking.currency).minor;
    amount.minor += (step - (amount.minor % step)) % step;
    return amount;
}

bool ask_the_same(const Checkout& one, const Checkout& other) {
    return one.provider == other.provider && one.amount == other.amount;
}

}  // namespace

void ask_for_deposit(Booking& booking, const Account& account, const LodgingState& lodging, Instant now) {
    if (!lodging.payment_provider || account.deposit_left(booking).minor == 0) return;
    booking.status = Status::pending_payment;
    booking.expires_at = now + std::chrono::seconds(lodging.details->hold_seconds);
    booking.awaits_deposit = true;
}

Decision decide(const State& state, const SetPaymentProvider& command, Instant /*now*/) {
    // A deleted lodging may still have refunds to make, and keys to delete.
    if (!state.lodgings.contains(command.id)) return no_such("lodging");
    return just(PaymentProviderSet{.lodging_id = command.id, .provider = command.provider});
}

Decision decide(const State& state, const OpenCheckout& command, Instant now) {
    FolioDraft draft(command.id, TRY(state.reservation(command.id)));
    const auto provider = state.lodgings.at(draft.reservation.lodging_id).payment_provider;
    if (!provider) return refuse(Code::no_provider, "The lodging takes no payments online.");
    const auto amount = TRY(amount_to_ask(draft, command.amount, *provider));
    const auto earlier = draft.account().checkouts;
    const Checkout wanted{
        .number = static_cast<int>(earlier.size()) + 1,
        .provider = *provider,
        .currency = draft.booking().currency,
        .amount = amount,
        .expires_at = std::min(draft.booking().expires_at.value_or(Instant::max()), now + longest_page_life)};
    if (!earlier.empty()) {
        const auto& last = earlier.back();
        if (last.state == CheckoutState::open && last.expires_at > now && ask_the_same(last, wanted)) return {};
        draft.set(last, CheckoutState::withdrawn);
    }
    TRY(check_count(wanted.number - 1, max_checkouts, "payment pages"));
    const auto page = command.made.value_or(wanted);
    if (page.number != wanted.number || !ask_the_same(page, wanted))
        return refuse(Code::unavailable, "The folio was changed meanwhile. Nothing was written.");
    draft.add(CheckoutChanged{command.id, draft.reservation.lodging_id, page});
    return std::move(draft.facts);
}

Decision decide(const State& state, const EndCheckout& command, Instant /*now*/) {
    FolioDraft draft(command.id, TRY(state.reservation(command.id)));
    const auto* checkout = draft.account().checkout(command.number);
    if (checkout == nullptr) return no_such("payment page");
    draft.set(*checkout, command.state);
    return std::move(draft.facts);
}

Decision decide(const State& state, const DismissPaymentProblem& command, Instant /*now*/) {
    const auto account = TRY(state.reservation(command.id)).account.value_or(Account{});
    for (auto noted : account.problems) {
        if (noted.problem.id != command.problem_id) continue;
        return std::exchange(noted.dismissed, true) ? Decision{} : just(std::move(noted));
    }
    return no_such("problem");
}

}  // namespace posada::commands
