#include "workflows/payments/account_work.hpp"

namespace posada::workflows {
namespace {

/// A provider keeps an idempotency key for a day. After half of that, a refund is looked for before it is sent again.
constexpr std::chrono::hours time_to_trust_a_key{12};
/// A page that cannot be read for this long after its end is given up. A notice would still record its payment.
constexpr Days time_to_give_up_a_page{30};

}  // namespace

AccountWork::AccountWork(Context& context, vault::PaymentAccount account, std::stop_token stop)
    : context_(context), account_(account) {
    const auto make = account.provider == PaymentProvider::stripe ? stripe_provider : mercado_pago_provider;
    if (auto keys = vault::find_keys(context.db, context.secrets, account))
        provider_ = make(context.settings, *std::move(keys), std::move(stop));
}

std::unexpected<Problem> AccountWork::no_keys() const {
    return refuse(Code::provider_refused, fmt::format("The lodging has no keys for {}.", to_text(account_.provider)));
}

template <class T>
Result<T> AccountWork::noted(Result<T> outcome) {
    vault::record_call(context_.db, account_, outcome ? std::nullopt : std::optional(outcome.error().detail),
                       context_.clock());
    if (!outcome && outcome.error().code == Code::not_found) outcome.error().code = Code::provider_refused;
    return outcome;
}

void AccountWork::check() {
    if (provider_) std::ignore = noted(provider_->check());
}

Result<MadePage> AccountWork::open_page(const PageOrder& order) {
    return provider_ ? noted(provider_->open_page(order)) : no_keys();
}

Result<commands::CommandResult> AccountWork::report(PaymentReport payment, bool dry_run) {
    payment.lodging_id = account_.lodging_id;
    return context_.commands.execute({.command = std::move(payment), .dry_run = dry_run});
}

Result<commands::CommandResult> AccountWork::end_page(const queries::StoredCheckout& stored, CheckoutState state,
                                                      bool dry_run) {
    return context_.commands.execute(
        {.command = commands::EndCheckout{stored.reservation_id, stored.checkout.number, state}, .dry_run = dry_run});
}

Result<> AccountWork::follow(const queries::StoredCheckout& stored) {
    const auto& page = stored.checkout;
    const auto now = context_.clock();
    // The read models may be filling again, and show a page that was closed long ago.
    if (TRY(end_page(stored, CheckoutState::closed, true)).facts.empty()) return {};
    auto withdrawn_at = page.state == CheckoutState::withdrawn ? std::optional(stored.changed_at) : std::nullopt;
    if (!withdrawn_at && now >= page.expires_at)
        withdrawn_at = TRY(end_page(stored, CheckoutState::withdrawn, false)).at;

    auto read = provider_ ? noted(provider_->read_page({stored.reservation_id, page.number}, page, withdrawn_at, now))
                          : no_keys();
    if (!read && now > page.expires_at + time_to_give_up_a_page) read = PageReport{.is_over = true};
    const auto found = TRY(std::move(read));
    for (const auto& payment : found.payments) TRY(report(payment));
    if (found.is_over) TRY(end_page(stored, CheckoutState::closed, false));
    return {};
}

Result<commands::CommandResult> AccountWork::report_refunds(const queries::StoredRefund& stored,
                                                            std::vector<commands::ReportedRefund> refunds,
                                                            bool dry_run) {
    return report({.id = stored.reservation_id,
                   .provider = account_.provider,
                   .provider_id = stored.refund.provider_payment_id,
                   .refunds = std::move(refunds)},
                  dry_run);
}

Result<bool> AccountWork::is_before(const queries::StoredRefund& stored, RefundState state) {
    const auto& refund = stored.refund;
    return !TRY(report_refunds(stored, {{refund.id, refund.provider_id, refund.amount, state}}, true)).facts.empty();
}

Result<LogPoint> AccountWork::look_up_refund(const queries::StoredRefund& stored) {
    auto refunds = TRY(provider_ ? noted(provider_->refunds_of(stored.refund.provider_payment_id)) : no_keys());
    return TRY(report_refunds(stored, std::move(refunds))).position;
}

Result<LogPoint> AccountWork::send_refund(const queries::StoredRefund& stored) {
    const auto& wanted = stored.refund;
    const auto made = provider_ ? provider_->refund(wanted) : no_keys();
    if (!made && made.error().code == Code::provider_unavailable) {
        // It may have been made, and a repeat might only get the same error.
        const auto looked_up = look_up_refund(stored);
        if (looked_up && !TRY(is_before(stored, RefundState::pending))) return looked_up;
        return noted(Result<LogPoint>(std::unexpect, made.error()));
    }
    auto outcome = made ? *made
                        : commands::ReportedRefund{
                              .amount = wanted.amount, .state = RefundState::failed, .reason = made.error().detail};
    outcome.id = wanted.id;
    const auto recorded = TRY(report_refunds(stored, {outcome}));
    if (outcome.state == RefundState::failed)
        return refuse(Code::provider_refused, "The refund has failed. " + outcome.reason);
    // The payment may have a refund whose notice never came, or that a restore has lost.
    return look_up_refund(stored).value_or(recorded.position);
}

Result<LogPoint> AccountWork::follow(const queries::StoredRefund& stored) {
    if (stored.refund.state != RefundState::requested)
        return TRY(is_before(stored, RefundState::succeeded)) ? look_up_refund(stored) : LogPoint{};
    const bool is_old = context_.clock() > stored.requested_at + time_to_trust_a_key;
    if (is_old && TRY(is_before(stored, RefundState::pending))) TRY(look_up_refund(stored));
    return TRY(is_before(stored, RefundState::pending)) ? send_refund(stored) : LogPoint{};
}

Result<LogPoint> AccountWork::take(const Notice& notice) {
    if (!provider_ || !provider_->has_signed(notice))
        return invalid("signature", "must be made with the lodging's webhook secret, within the last five minutes");
    vault::record_notice(context_.db, account_, notice.now);
    auto payment = TRY(provider_->read_notice(notice));
    if (payment && payment->id == ReservationId{}) {
        const auto known =
            queries::reservation_paid_by(*context_.db.lease(), account_.lodging_id, payment->provider_id);
        // The notice of a refund can overtake that of its payment.
        const auto paid =
            known ? std::optional(PaymentReport{.id = *known}) : TRY(provider_->read_payment(payment->provider_id));
        if (!paid) return LogPoint{};
        std::tie(payment->id, payment->received) = std::tie(paid->id, paid->received);
    }
    if (!payment) return LogPoint{};
    return TRY(report(*std::move(payment))).position;
}

}  // namespace posada::workflows
