#include "domain/unicode.hpp"
#include "http/public_root.hpp"
#include "http/routes.hpp"
#include "workflows/payments/account_work.hpp"

namespace posada::http {
namespace {

struct PaymentOptions {
    /// The provider through which the lodging takes payments online, or null.
    std::optional<PaymentProvider> provider;
};
BOOST_DESCRIBE_STRUCT(PaymentOptions, (), (provider))

struct ProviderAccount : PaymentOptions, vault::AccountHealth {
    /// The address to which the provider must send its notices. It is the same before an account is connected.
    std::string notice_url;
    /// Whether there is an account, and the last call to its provider succeeded.
    bool works = false;
};
BOOST_DESCRIBE_STRUCT(ProviderAccount, (PaymentOptions, vault::AccountHealth), (notice_url, works))

struct NewProviderAccount {
    /// Where the account is.
    PaymentProvider provider = PaymentProvider::stripe;
    /// Stripe's secret or restricted key, or Mercado Pago's access token. It is never shown again.
    Line<1, 500> secret_key;
    /// The secret with which the provider signs its notices. It is never shown again.
    Line<1, 500> webhook_secret;

    void check(FieldErrors& errors) const {
        for (const auto& [name, key] : {std::pair("secretKey", &secret_key), {"webhookSecret", &webhook_secret}}) {
            if (!is_plain_ascii(*key)) errors.add(name, "must be copied as the provider shows it, in ASCII");
        }
    }
};
BOOST_DESCRIBE_STRUCT(NewProviderAccount, (), (provider, secret_key, webhook_secret))

Result<PaymentOptions> get_payment_options(Call& call, const NoInput& /*none*/) {
    const auto id = TRY(call.id<LodgingId>("lodgingId"));
    return PaymentOptions{TRY(queries::payment_provider_of(*TRY(call.read(id.uuid)), id))};
}

ProviderAccount account_view(const Call& call, LodgingId id, std::optional<PaymentProvider> provider) {
    auto& db = call.services.db;
    const vault::AccountHealth lost{.problem = "The vault lacks the account's keys. Give them again."};
    ProviderAccount view{{provider},
                         provider ? vault::find_health(db, {id, *provider}).value_or(lost) : vault::AccountHealth{}};
    view.notice_url = fmt::format("{}{}/lodgings/{}/payment-notices", site_root(call.request, call.settings(), db),
                                  api_prefix, id.text());
    view.works = provider && !view.problem;
    return view;
}

Result<ProviderAccount> get_provider_account(Call& call, const NoInput& none) {
    const auto options = TRY(get_payment_options(call, none));
    return account_view(call, TRY(call.id<LodgingId>("lodgingId")), options.provider);
}

Result<ProviderAccount> check_provider_account(Call& call, const NoInput& none) {
    const auto id = TRY(call.id<LodgingId>("lodgingId"));
    const auto provider = TRY(get_payment_options(call, none)).provider;
    if (provider) workflows::AccountWork(call.services, {id, *provider}).check();
    return account_view(call, id, provider);
}

/// The keys are stored before the event, so that no booking waits for a deposit that cannot be paid.
Result<ProviderAccount> connect_provider_account(Call& call, const NewProviderAccount& wanted) {
    const vault::PaymentAccount account{TRY(call.id<LodgingId>("lodgingId")), wanted.provider};
    const commands::SetPaymentProvider command{account.lodging_id, account.provider};
    const bool is_retry = TRY(call.rehearse(command)).facts.empty();
    if (!is_retry)
        vault::store_keys(call.services.db, call.secrets(), account, {wanted.secret_key, wanted.webhook_secret});
    TRY(call.execute(command));
    workflows::AccountWork(call.services, account).check();
    return account_view(call, account.lodging_id, account.provider);
}

Result<> disconnect_provider_account(Call& call, const NoInput& /*none*/) {
    const auto id = TRY(call.id<LodgingId>("lodgingId"));
    const auto result = TRY(call.execute(commands::SetPaymentProvider{.id = id}));
    // A retry must spare an account that has been connected since.
    const bool is_connected = TRY(queries::payment_provider_of(*TRY(call.read_after(result)), id)).has_value();
    if (!is_connected) vault::disconnect_accounts(call.services.db, id);
    return {};
}

}  // namespace

void add_payment_provider_routes(RouteGroup& api) {
    constexpr std::string_view path = "/lodgings/{lodgingId}/payment-provider";
    api.get("/lodgings/{lodgingId}/payment-options",
            {.summary = "Whether a lodging takes payments online", .access = access::anyone}, get_payment_options);
    api.get(path,
            {.summary = "A lodging's account at a payment provider, and whether it works", .access = access::hosts},
            get_provider_account);
    api.put(path,
            {.summary = "Connect an account at a payment provider, or replace its keys",
             .access = access::hosts,
             .example = R"({"provider": "stripe", "secretKey": "sk_test_123", "webhookSecret": "whsec_123"})",
             .lane = Lane::payments},
            connect_provider_account);
    api.remove(path,
               {.summary = "Stop taking payments online; the keys are deleted once no page or refund needs them",
                .access = access::hosts},
               disconnect_provider_account);
    api.with_query("POST", "/lodgings/{lodgingId}/payment-provider/check",
                   {.summary = "Call the provider, to see whether the account works",
                    .access = access::hosts,
                    .status = 200,
                    .lane = Lane::payments},
                   check_provider_account);
}

}  // namespace posada::http
