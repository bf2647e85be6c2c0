#pragma once

#include "domain/desk/online.hpp"
#include "infra/vault/secrets.hpp"

namespace posada::vault {

struct ProviderKeys {
    std::string secret_key;
    std::string webhook_secret;
};

struct AccountHealth {
    /// Why the last call to the provider failed, or null.
    std::optional<std::string> problem;
    /// When that was last found out, or null.
    std::optional<Instant> checked_at;
    /// When the provider last sent a notice with the right signature, or null if it has not.
    std::optional<Instant> last_notice_at;
};
BOOST_DESCRIBE_STRUCT(AccountHealth, (), (problem, checked_at, last_notice_at))

/// A lodging's account at a payment provider. The vault may have no keys for it.
struct PaymentAccount {
    LodgingId lodging_id;
    PaymentProvider provider = PaymentProvider::stripe;

    auto operator<=>(const PaymentAccount&) const = default;
};

/// Replaces any keys that the account has.
void store_keys(pg::Pool& db, const Secrets& secrets, PaymentAccount account, const ProviderKeys& keys);
std::optional<ProviderKeys> find_keys(pg::Pool& db, const Secrets& secrets, PaymentAccount account);

std::optional<AccountHealth> find_health(pg::Pool& db, PaymentAccount account);
void record_call(pg::Pool& db, PaymentAccount account, const std::optional<std::string>& problem, Instant now);
void record_notice(pg::Pool& db, PaymentAccount account, Instant now);

/// Marks the lodging's keys for `delete_disconnected_keys`.
void disconnect_accounts(pg::Pool& db, LodgingId lodging);
std::vector<LodgingId> disconnected_lodgings(pg::Pool& db);
void delete_disconnected_keys(pg::Pool& db, LodgingId lodging);

}  // namespace posada::vault
