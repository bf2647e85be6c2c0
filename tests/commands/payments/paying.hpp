#pragma once

#include "commands/writer/invariants.hpp"
#include "events/codec.hpp"
#include "tests/support/given.hpp"

namespace posada::test {

/// An inn that takes 30% in advance through Stripe. Its stays are two nights at 100.00.
class Paying : public History {
public:
    explicit Paying(std::string_view rules = "{}")
        : History(ok(inn_with(rules, ok(inn_with(R"({"depositPercent": 30})"))))) {
        given(commands::SetPaymentProvider{the_inn, PaymentProvider::stripe});
    }

    /// Applies a command if it is accepted, and returns its refusal or the summaries of its facts.
    std::string run(const commands::Command& command) {
        const auto decision = when(command);
        if (!decision) return verdict(decision);
        std::vector<std::string> summaries;
        for (const auto& fact : *decision) {
            commands::ensure_sound(state, fact);
            given(ok(decode(encode({.fact = fact}))).fact);
            summaries.push_back(summary_of(fact, std::nullopt));
        }
        return fmt::format("{}", fmt::join(summaries, "; "));
    }

    void book(int stay) { given(booking_of(stay, "06-10", "06-12")); }
    std::string open(int stay, std::optional<Money> amount = std::nullopt) {
        return run(commands::OpenCheckout{nth<ReservationId>(stay), amount});
    }
    std::string cancel(int stay, Cause cause) {
        return run(commands::SetStatus{nth<ReservationId>(stay), Status::cancelled, cause});
    }
    std::string miss_deadline(int stay) {
        now = booking(stay).expires_at.value();
        return run(commands::Expire{nth<ReservationId>(stay)});
    }

    /// A payment on the stay's first page.
    static commands::ReportPayment paid(int stay, std::string_view amount, std::string id = "pi") {
        return {.id = nth<ReservationId>(stay),
                .lodging_id = the_inn,
                .provider_id = std::move(id),
                .received = {{.checkout = 1, .amount = money(amount)}}};
    }
    static commands::ReportPayment news(int stay, commands::ReportedRefund refund) {
        return {
            .id = nth<ReservationId>(stay), .lodging_id = the_inn, .provider_id = "pi", .refunds = {std::move(refund)}};
    }

    [[nodiscard]] commands::Account account(int stay) const {
        return state.reservations.at(nth<ReservationId>(stay)).account.value_or(commands::Account{});
    }
};

}  // namespace posada::test
