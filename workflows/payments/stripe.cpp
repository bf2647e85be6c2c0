#include "domain/unicode.hpp"
#include "infra/crypto.hpp"
#include "infra/outbound/web_url.hpp"
#include "workflows/payments/provider_api.hpp"

namespace posada::workflows {
namespace {

using StripeForm = std::vector<std::pair<std::string_view, std::string>>;

std::string form_encoded(const StripeForm& form) {
    std::string body;
    for (const auto& [name, value] : form)
        body += fmt::format("{}{}={}", body.empty() ? "" : "&", name, outbound::url_escaped(value));
    return body;
}

/// Stripe counts in minor units, but differs from ISO 4217 on three currencies.
int stripe_decimals(Currency currency) {
    if (currency.text() == "MGA") return 0;
    return currency.text() == "ISK" || currency.text() == "UGX" ? 2 : currency.decimals();
}

std::string stripe_amount(Money amount, Currency currency) {
    return std::to_string(amount.with_decimals(stripe_decimals(currency)).value().minor);
}

/// A session lasts at least half an hour. The time is rounded, so that a request that is repeated soon is the same.
std::string session_end(const PageOrder& order) {
    using TenMinutes = std::chrono::duration<std::int64_t, std::ratio<600>>;
    const auto end = std::chrono::ceil<TenMinutes>(std::max(order.expires_at, order.now + std::chrono::minutes(35)));
    return std::to_string(std::chrono::seconds(end.time_since_epoch()).count());
}

RefundState stripe_refund_state(std::string_view status) {
    if (status == "succeeded") return RefundState::succeeded;
    return status == "failed" || status == "canceled" ? RefundState::failed : RefundState::pending;
}

class Stripe final : public Provider {
public:
    Stripe(const Settings& settings, vault::ProviderKeys keys, std::stop_token stop)
        : api_({.name = "Stripe",
                .base_url = settings.stripe_url,
                .headers = {"Stripe-Version: 2026-08-26.dahlia", "Content-Type: application/x-www-form-urlencoded"},
                .idempotency_header = "Idempotency-Key"},
               keys.secret_key, settings, std::move(stop)),
          webhook_secret_(std::move(keys.webhook_secret)) {}

    Result<> check() override {
        TRY(api_.get("/v1/checkout/sessions?limit=1"));
        return {};
    }

    Result<MadePage> open_page(const PageOrder& order) override {
        const auto reference = order.reference.text();
        const StripeForm form{
            {"mode", "payment"},
            {"submit_type", "book"},
            {"line_items[0][quantity]", "1"},
            {"line_items[0][price_data][currency]", ascii_lower(order.currency.text())},
            {"line_items[0][price_data][unit_amount]", stripe_amount(order.amount, order.currency)},
            {"line_items[0][price_data][product_data][name]", order.title},
            {"success_url", order.done_url},
            {"cancel_url", order.cancelled_url},
            {"client_reference_id", reference},
            {"metadata[payment]", reference},
            {"payment_intent_data[metadata][payment]", reference},
            {"expires_at", session_end(order)},
            // Other methods may settle days after the hold has ended.
            {"payment_method_types[0]", "card"},
            {"adaptive_pricing[enabled]", "false"},
        };
        const auto session = TRY(api_.create_page("/v1/checkout/sessions", form_encoded(form)));
        auto id = TRY(api_.id_in(session));
        auto url = TRY(api_.url_in(session, "url"));
        return MadePage{.id = std::move(id), .url = std::move(url)};
    }

    Result<PageReport> read_page(PageReference reference, const Checkout& page, std::optional<Instant> withdrawn_at,
                                 Instant /*now*/) override {
        const auto target = "/v1/checkout/sessions/" + page.page_id;
        auto session = TRY(api_.get(target));
        if (withdrawn_at && member_of(session, "status").text == "open") {
            // A refusal may mean that it has just been paid.
            const auto expired = api_.send("POST", target + "/expire", "", crypto::new_id<Uuid>().text());
            session = TRY(expired ? expired : api_.get(target));
        }
        PageReport report{.is_over = member_of(session, "status").text == "expired"};
        if (auto payment = TRY(payment_in(session, reference))) report = {{*std::move(payment)}, true};
        return report;
    }

    Result<commands::ReportedRefund> refund(const OnlineRefund& wanted) override {
        const StripeForm form{{"payment_intent", wanted.provider_payment_id},
                              {"amount", stripe_amount(wanted.amount, wanted.currency)},
                              {"metadata[refund]", wanted.id.text()}};
        const auto made = TRY(api_.send("POST", "/v1/refunds", form_encoded(form), wanted.id.text()));
        return refund_in(made, wanted.currency);
    }

    Result<std::vector<commands::ReportedRefund>> refunds_of(const std::string& payment_id) override {
        const auto list = TRY(api_.get(fmt::format("/v1/refunds?payment_intent={}&limit=100", payment_id)));
        std::vector<commands::ReportedRefund> refunds;
        for (const auto& each : member_of(list, "data").children)
            refunds.push_back(TRY(refund_in(each, TRY(api_.currency_in(each, "currency")))));
        return refunds;
    }

    Result<std::optional<PaymentReport>> read_payment(const std::string& payment_id) override {
        const auto list = TRY(api_.get("/v1/checkout/sessions?payment_intent=" + payment_id));
        const auto& sessions = member_of(list, "data").children;
        if (sessions.empty()) return std::nullopt;
        return payment_in(sessions.front(), reference_in(sessions.front()));
    }

    [[nodiscard]] bool has_signed(const Notice& notice) const override {
        const SignatureHeader header(notice.signature, "t");
        return header.proves(fmt::format("{}.{}", header.time, notice.body), webhook_secret_, notice.now);
    }

    Result<std::optional<PaymentReport>> read_notice(const Notice& notice) override {
        const auto event = TRY(json::parse(notice.body));
        const auto& type = member_of(event, "type").text;
        const auto& object = member_of(member_of(event, "data"), "object");
        if (type == "checkout.session.completed" || type == "checkout.session.async_payment_succeeded") {
            const auto session = TRY(api_.get("/v1/checkout/sessions/" + TRY(api_.id_in(object))));
            return payment_in(session, reference_in(session));
        }
        const bool is_dispute = type == "charge.dispute.created";
        const auto payment_id = api_.id_in(object, "payment_intent");
        if (!payment_id || (!is_dispute && !type.starts_with("refund."))) return std::nullopt;

        // The body is signed, and an old one does no harm, since a refund's state never goes back.
        PaymentReport report{.provider = PaymentProvider::stripe, .provider_id = *payment_id};
        auto news = TRY(refund_in(object, TRY(api_.currency_in(object, "currency"))));
        if (is_dispute) {
            report.disputes.push_back(
                {news.provider_id.value(), news.amount, quotable(member_of(object, "reason").text)});
        } else {
            report.refunds.push_back(std::move(news));
        }
        return report;
    }

private:
    /// `client_reference_id` is not used, because anyone can put one on a payment link of the same account.
    static std::optional<PageReference> reference_in(const json::Value& session) {
        return PageReference::parse(member_of(member_of(session, "metadata"), "payment").text);
    }

    [[nodiscard]] Result<Money> amount_in(const json::Value& object, std::string_view name, Currency currency) const {
        auto amount = TRY(api_.number_in(object, name));
        amount.decimals += stripe_decimals(currency);
        return amount.with_decimals(currency.decimals()).value_or(amount);
    }

    [[nodiscard]] Result<std::optional<PaymentReport>> payment_in(const json::Value& session,
                                                                  std::optional<PageReference> reference) const {
        if (!reference || member_of(session, "payment_status").text != "paid") return std::nullopt;
        const auto currency = TRY(api_.currency_in(session, "currency"));
        const auto amount = TRY(amount_in(session, "amount_total", currency));
        auto payment_id = TRY(api_.id_in(session, "payment_intent"));
        return PaymentReport{.id = reference->reservation_id,
                             .provider = PaymentProvider::stripe,
                             .provider_id = std::move(payment_id),
                             .received = {{reference->number, currency, amount}}};
    }

    [[nodiscard]] Result<commands::ReportedRefund> refund_in(const json::Value& object, Currency currency) const {
        commands::ReportedRefund found{.state = stripe_refund_state(member_of(object, "status").text),
                                       .reason = quotable(member_of(object, "failure_reason").text)};
        if (const auto id = LineId::parse(member_of(member_of(object, "metadata"), "refund").text)) found.id = *id;
        found.provider_id = TRY(api_.id_in(object));
        found.amount = TRY(amount_in(object, "amount", currency));
        return found;
    }

    ProviderApi api_;
    std::string webhook_secret_;
};

}  // namespace

std::unique_ptr<Provider> stripe_provider(const Settings& settings, vault::ProviderKeys keys, std::stop_token stop) {
    return std::make_unique<Stripe>(settings, std::move(keys), std::move(stop));
}

}  // namespace posada::workflows
