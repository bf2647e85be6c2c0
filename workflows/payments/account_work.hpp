#pragma once

#include "queries/desk/payments.hpp"
#include "workflows/context.hpp"
#include "workflows/payments/provider.hpp"

namespace posada::workflows {

/// Calls one account's provider, and then tells the writer what it said. Any node may do any of this at any time, and
/// stop half-way, because only what is new to the writer has an effect.
class AccountWork {
public:
    AccountWork(Context& context, vault::PaymentAccount account, std::stop_token stop = {});

    /// Finds out whether the account works, for its health to show.
    void check();
    Result<MadePage> open_page(const PageOrder& order);
    /// Records what has been paid on the page, and ends it when its time has come.
    Result<> follow(const queries::StoredCheckout& stored);
    /// Sends the refund if it is only requested, and otherwise looks how it stands. A refusal is recorded, and
    /// returned. On success this returns the point at which the read models have the outcome.
    Result<LogPoint> follow(const queries::StoredRefund& stored);
    /// Returns once what the notice tells is in the log.
    Result<LogPoint> take(const Notice& notice);

private:
    [[nodiscard]] std::unexpected<Problem> no_keys() const;
    /// Keeps a call's outcome for the account's health, and passes it on.
    template <class T>
    Result<T> noted(Result<T> outcome);
    Result<commands::CommandResult> report(PaymentReport payment, bool dry_run = false);
    Result<commands::CommandResult> end_page(const queries::StoredCheckout& stored, CheckoutState state, bool dry_run);
    Result<commands::CommandResult> report_refunds(const queries::StoredRefund& stored,
                                                   std::vector<commands::ReportedRefund> refunds, bool dry_run = false);
    /// Whether the writer has the refund before that state. The read models may be behind, or be filling again.
    Result<bool> is_before(const queries::StoredRefund& stored, RefundState state);
    Result<LogPoint> send_refund(const queries::StoredRefund& stored);
    Result<LogPoint> look_up_refund(const queries::StoredRefund& stored);

    Context& context_;
    vault::PaymentAccount account_;
    /// It is null if the vault has no keys for the account.
    std::unique_ptr<Provider> provider_;
};

}  // namespace posada::workflows
