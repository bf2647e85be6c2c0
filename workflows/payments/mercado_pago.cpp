#include "domain/json/write.hpp"
#include "domain/unicode.hpp"
#include "workflows/payments/provider_api.hpp"

namespace posada::workflows {
namespace {

/// A payment that was begun just before its page expired can take this long to show in a search.
constexpr std::chrono::minutes time_to_show_in_search{5};

json::Value decimal_number(Money amount) {
    return {.kind = json::Kind::number, .text = amount.text()};
}

/// It wants milliseconds and an offset.
std::string mercado_pago_time(Instant instant) {
    return to_text(instant).substr(0, 19) + ".000+00:00";
}

json::Value preference(const std::string& title, Currency currency, Money amount, Instant expires_at) {
    auto item = json::Value::object();
    item.set("title", title).set("quantity", json::Value::number(1));
    item.set("unit_price", decimal_number(amount)).set("currency_id", currency.text());
    auto body = json::Value::object();
    body["items"].push(std::move(item));
    body.set("expires", json::Value::boolean(true)).set("expiration_date_to", mercado_pago_time(expires_at));
    return body;
}

RefundState mercado_pago_refund_state(std::string_view status) {
    if (status == "approved") return RefundState::succeeded;
    return status == "rejected" || status == "cancelled" ? RefundState::failed : RefundState::pending;
}

class MercadoPago final : public Provider {
public:
    MercadoPago(const Settings& settings, vault::ProviderKeys keys, std::stop_token stop)
        : api_({.name = "Mercado Pago",
                .base_url = settings.mercado_pago_url,
                .headers = {"Content-Type: application/json"},
                .idempotency_header = "X-Idempotency-Key"},
               keys.secret_key, settings, std::move(stop)),
          webhook_secret_(std::move(keys.webhook_secret)) {}

    Result<> check() override {
        TRY(api_.get("/v1/payments/search?sort=date_created&criteria=desc&limit=1"));
        return {};
    }

    Result<MadePage> open_page(const PageOrder& order) override {
        auto body = preference(order.title, order.currency, order.amount, order.expires_at);
        body.set("external_reference", order.reference.text()).set("auto_return", "approved");
        body["back_urls"].set("success", order.done_url).set("pending", order.done_url);
        body["back_urls"].set("failure", order.cancelled_url);
        // A payment is then approved or rejected at once. Cash networks and cash machines would outlast a hold.
        body.set("binary_mode", json::Value::boolean(true));
        for (const auto* type : {"ticket", "atm"})
            body["payment_methods"]["excluded_payment_types"].push(json::Value::object().set("id", type));
        const auto made = TRY(api_.create_page("/checkout/preferences", json::write(body)));
        auto id = TRY(api_.id_in(made));
        auto url = TRY(api_.url_in(made, "init_point"));
        return MadePage{.id = std::move(id), .url = std::move(url)};
    }

    Result<PageReport> read_page(PageReference reference, const Checkout& page, std::optional<Instant> withdrawn_at,
                                 Instant now) override {
        // A preference can be paid again and again until it expires.
        const bool has_ended = now >= page.expires_at || (withdrawn_at && expire(page, *withdrawn_at));
        PageReport report{.is_over = has_ended && withdrawn_at && now >= *withdrawn_at + time_to_show_in_search};
        const auto found = TRY(api_.get(fmt::format(
            "/v1/payments/search?external_reference={}&sort=date_created&criteria=desc&limit=100", reference.text())));
        for (const auto& each : member_of(found, "results").children) {
            const auto& status = member_of(each, "status").text;
            if (status == "pending" || status == "in_process" || status == "authorized") report.is_over = false;
            if (auto payment = TRY(payment_in(each))) report.payments.push_back(*std::move(payment));
        }
        return report;
    }

    Result<commands::ReportedRefund> refund(const OnlineRefund& wanted) override {
        const auto body = json::write(json::Value::object().set("amount", decimal_number(wanted.amount)));
        return refund_in(TRY(api_.send("POST", refunds_target(wanted.provider_payment_id), body, wanted.id.text())));
    }

    Result<std::vector<commands::ReportedRefund>> refunds_of(const std::string& payment_id) override {
        return refunds_in(TRY(api_.get(refunds_target(payment_id))));
    }

    Result<std::optional<PaymentReport>> read_payment(const std::string& payment_id) override {
        return payment_in(TRY(api_.get("/v1/payments/" + payment_id)));
    }

    [[nodiscard]] bool has_signed(const Notice& notice) const override {
        const SignatureHeader header(notice.signature, "ts");
        const auto pair = [](std::string_view name, std::string_view value) {
            return value.empty() ? "" : fmt::format("{}:{};", name, value);
        };
        const auto is_signed_with = [&](const std::string& id) {
            const auto content = pair("id", id) + pair("request-id", notice.request_id) + pair("ts", header.time);
            return header.proves(content, webhook_secret_, notice.now);
        };
        // Its documents and its libraries disagree on the case of the id.
        const auto& id = member_of(notice.query, "data.id").text;
        return is_signed_with(id) || is_signed_with(ascii_lower(id));
    }

    /// Only the id is signed, so everything else is read from the provider.
    Result<std::optional<PaymentReport>> read_notice(const Notice& notice) override {
        const auto& id = member_of(notice.query, "data.id").text;
        const auto& type = member_of(notice.query, "type").text;
        if (!is_provider_id(id) || (!type.empty() && type != "payment")) return std::nullopt;
        return read_payment(id);
    }

private:
    static std::string refunds_target(const std::string& payment_id) {
        return fmt::format("/v1/payments/{}/refunds", payment_id);
    }

    bool expire(const Checkout& page, Instant at) {
        const auto body = json::write(preference("Expired", page.currency, page.amount, at));
        return api_.send("PUT", "/checkout/preferences/" + page.page_id, body, "").has_value();
    }

    Result<std::optional<PaymentReport>> payment_in(const json::Value& payment) {
        const auto reference = PageReference::parse(member_of(payment, "external_reference").text);
        const auto& status = member_of(payment, "status").text;
        const bool is_disputed = status == "in_mediation" || status == "charged_back";
        // These three come after `approved`, which Posada may have missed.
        const bool is_past_approval = is_disputed || status == "refunded";
        if (!reference || (status != "approved" && !is_past_approval)) return std::nullopt;

        PaymentReport report{.id = reference->reservation_id, .provider = PaymentProvider::mercado_pago};
        report.provider_id = TRY(api_.id_in(payment));
        const auto currency = TRY(api_.currency_in(payment, "currency_id"));
        const auto amount = TRY(api_.number_in(payment, "transaction_amount"));
        report.received = {reference->number, currency, amount};
        if (is_disputed) {
            report.disputes.push_back({fmt::format("{}-{}", report.provider_id, status),
                                       amount.with_decimals(currency.decimals()).value_or(amount), status});
        }
        report.refunds = TRY(refunds_in(member_of(payment, "refunds")));
        const bool has_refunds = status == "refunded" || api_.number_in(payment, "transaction_amount_refunded");
        if (has_refunds && report.refunds.empty()) report.refunds = TRY(refunds_of(report.provider_id));
        return report;
    }

    [[nodiscard]] Result<commands::ReportedRefund> refund_in(const json::Value& object) const {
        commands::ReportedRefund found{.state = mercado_pago_refund_state(member_of(object, "status").text)};
        found.provider_id = TRY(api_.id_in(object));
        found.amount = TRY(api_.number_in(object, "amount"));
        return found;
    }

    [[nodiscard]] Result<std::vector<commands::ReportedRefund>> refunds_in(const json::Value& list) const {
        std::vector<commands::ReportedRefund> refunds;
        refunds.reserve(list.children.size());
        for (const auto& each : list.children) refunds.push_back(TRY(refund_in(each)));
        return refunds;
    }

    ProviderApi api_;
    std::string webhook_secret_;
};

}  // namespace

std::unique_ptr<Provider> mercado_pago_provider(const Settings& settings, vault::ProviderKeys keys,
                                                std::stop_token stop) {
    return std::make_unique<MercadoPago>(settings, std::move(keys), std::move(stop));
}

}  // namespace posada::workflows
