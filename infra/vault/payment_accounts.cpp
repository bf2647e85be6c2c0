#include "infra/vault/payment_accounts.hpp"

#include "infra/crypto.hpp"

namespace posada::vault {
namespace {

/// Each account has its own, so that no row opens as another lodging's.
std::string account_key(const Secrets& secrets, PaymentAccount account) {
    const auto digest = secrets.digest({"payment account", account.lodging_id.text(), to_text(account.provider)});
    return crypto::sha256(std::string(digest.begin(), digest.end()));
}

}  // namespace

void store_keys(pg::Pool& db, const Secrets& secrets, PaymentAccount account, const ProviderKeys& keys) {
    db.run(R"(INSERT INTO vault.payment_accounts VALUES ($1, $2, $3) ON CONFLICT (lodging_id, provider)
              DO UPDATE SET keys = $3, disconnected = false, problem = NULL, checked_at = NULL, last_notice_at = NULL)",
           account.lodging_id, account.provider,
           crypto::seal(account_key(secrets, account), keys.secret_key + '\n' + keys.webhook_secret));
}

std::optional<ProviderKeys> find_keys(pg::Pool& db, const Secrets& secrets, PaymentAccount account) {
    const auto box = db.run("SELECT keys FROM vault.payment_accounts WHERE (lodging_id, provider) = ($1, $2)",
                            account.lodging_id, account.provider)
                         .first<std::string>();
    const auto both = box ? crypto::unseal(account_key(secrets, account), *box) : std::nullopt;
    if (!both) return std::nullopt;
    const auto end = both->find('\n');
    return ProviderKeys{.secret_key = both->substr(0, end), .webhook_secret = both->substr(end + 1)};
}

std::optional<AccountHealth> find_health(pg::Pool& db, PaymentAccount account) {
    return db
        .run(
            "SELECT problem, checked_at, last_notice_at FROM vault.payment_accounts "
            "WHERE (lodging_id, provider) = ($1, $2)",
            account.lodging_id, account.provider)
        .first<AccountHealth>();
}

void record_call(pg::Pool& db, PaymentAccount account, const std::optional<std::string>& problem, Instant now) {
    db.run("UPDATE vault.payment_accounts SET problem = $3, checked_at = $4 WHERE (lodging_id, provider) = ($1, $2)",
           account.lodging_id, account.provider, problem, now);
}

void record_notice(pg::Pool& db, PaymentAccount account, Instant now) {
    db.run("UPDATE vault.payment_accounts SET last_notice_at = $3 WHERE (lodging_id, provider) = ($1, $2)",
           account.lodging_id, account.provider, now);
}

void disconnect_accounts(pg::Pool& db, LodgingId lodging) {
    db.run("UPDATE vault.payment_accounts SET disconnected = true WHERE lodging_id = $1", lodging);
}

std::vector<LodgingId> disconnected_lodgings(pg::Pool& db) {
    return db.run("SELECT DISTINCT lodging_id FROM vault.payment_accounts WHERE disconnected").all<LodgingId>();
}

void delete_disconnected_keys(pg::Pool& db, LodgingId lodging) {
    db.run("DELETE FROM vault.payment_accounts WHERE lodging_id = $1 AND disconnected", lodging);
}

}  // namespace posada::vault
