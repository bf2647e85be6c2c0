#pragma once

#include <stop_token>

#include "commands/payments/commands.hpp"
#include "domain/json/value.hpp"
#include "infra/settings.hpp"
#include "infra/vault/payment_accounts.hpp"

namespace posada::workflows {

/// Names a page to the provider, which gives it back with each payment. So a payment finds its reservation even if
/// Posada stopped before it had recorded the page.
struct PageReference {
    ReservationId reservation_id;
    int number = 0;

    static std::optional<PageReference> parse(std::string_view text);
    [[nodiscard]] std::string text() const { return fmt::format("{}_{}", reservation_id.text(), number); }
};

struct PageOrder {
    PageReference reference;
    /// What the guest reads on the page.
    std::string title;
    Currency currency;
    Money amount;
    Instant expires_at;
    /// Where the guest is sent after paying, and after giving up.
    std::string done_url;
    std::string cancelled_url;
    Instant now;
};

struct MadePage {
    std::string id;
    std::string url;
};

/// Its `id` is known only if it has `received`, and its `lodging_id` is left to the caller.
using PaymentReport = commands::ReportPayment;

struct PageReport {
    std::vector<PaymentReport> payments;
    /// True if no more money can come through the page.
    bool is_over = false;
};

/// A request to a lodging's notice URL.
struct Notice {
    std::string signature;
    std::string request_id;
    const json::Value& query;
    std::string_view body;
    Instant now;
};

/// One account at a payment provider. Each function blocks for a limited time. It fails with `provider_unavailable` if
/// the outcome is unknown, and otherwise with `provider_refused`, or `not_found`. Use it from one thread at a time.
class Provider {
public:
    virtual ~Provider() = default;

    /// Makes a call that changes nothing.
    virtual Result<> check() = 0;
    virtual Result<MadePage> open_page(const PageOrder& order) = 0;
    /// If the page has been withdrawn, `withdrawn_at` says when, and this also expires it.
    virtual Result<PageReport> read_page(PageReference reference, const Checkout& page,
                                         std::optional<Instant> withdrawn_at, Instant now) = 0;
    /// It may be repeated for a day without refunding twice.
    virtual Result<commands::ReportedRefund> refund(const OnlineRefund& wanted) = 0;
    virtual Result<std::vector<commands::ReportedRefund>> refunds_of(const std::string& payment_id) = 0;
    /// It is empty if that is no payment on a page of Posada's.
    virtual Result<std::optional<PaymentReport>> read_payment(const std::string& payment_id) = 0;

    /// Whether the provider has signed it, and lately. This makes no call.
    [[nodiscard]] virtual bool has_signed(const Notice& notice) const = 0;
    /// It is empty if the notice is about nothing of Posada's.
    virtual Result<std::optional<PaymentReport>> read_notice(const Notice& notice) = 0;
};

std::unique_ptr<Provider> stripe_provider(const Settings& settings, vault::ProviderKeys keys, std::stop_token stop);
std::unique_ptr<Provider> mercado_pago_provider(const Settings& settings, vault::ProviderKeys keys,
                                                std::stop_token stop);

}  // namespace posada::workflows
