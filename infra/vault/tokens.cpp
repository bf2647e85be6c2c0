#include "infra/vault/tokens.hpp"

#include "domain/unicode.hpp"
#include "infra/crypto.hpp"
#include "infra/postgres/paged.hpp"
#include "infra/vault/recent_tokens.hpp"

namespace posada::vault {
namespace {

constexpr std::string_view api_key_columns = "id, name, role, lodging_ids, created_at";

std::string new_token(std::string_view prefix) {
    return std::string(prefix) + crypto::to_hex(crypto::random_bytes(16));
}

/// A token is random, so a fast hash protects it as well as a slow hash would.
pg::Bytes token_hash(std::string_view token) {
    return {crypto::sha256(token)};
}

struct Credentials {
    AccountId id;
    Role role = Role::analyst;
    std::string password_hash;
};
BOOST_DESCRIBE_STRUCT(Credentials, (), (id, role, password_hash))

}  // namespace

std::optional<Staff> authenticate(pg::Pool& db, std::string_view token) {
    if (token.starts_with(api_key_prefix)) {
        return db.run("SELECT id, role, lodging_ids, NULL FROM vault.api_keys WHERE token_hash = $1", token_hash(token))
            .first<Staff>();
    }
    return db
        .run(R"(SELECT a.id, a.role, a.lodging_ids, s.id
                     FROM vault.sessions s JOIN vault.accounts a ON a.id = s.account_id
                     WHERE s.token_hash = $1 AND s.expires_at > $2)",
             token_hash(token), system_now())
        .first<Staff>();
}

Result<Session> log_in(pg::Pool& db, std::string_view email, std::string_view password, std::chrono::seconds lifetime) {
    const auto wrong = [] { return refuse(Code::unauthenticated, "The e-mail address or the password is wrong."); };
    const auto account =
        db.run("SELECT id, role, password_hash FROM vault.accounts WHERE email_key = $1", caseless(email))
            .first<Credentials>();
    if (!account) crypto::hash_password(password);
    if (!account || !crypto::password_matches(account->password_hash, password)) return wrong();

    const auto now = system_now();
    Session session{.id = crypto::new_id<Uuid>(),
                    .token = new_token(session_prefix),
                    .expires_at = std::chrono::floor<std::chrono::seconds>(now) + lifetime,
                    .role = account->role,
                    .account_id = account->id};
    // The password may have changed while it was being checked, so the insert compares the hash again.
    const auto stored =
        db.run(R"(INSERT INTO vault.sessions SELECT $1, $2, id, $3 FROM vault.accounts
                                  WHERE id = $4 AND password_hash = $5 FOR SHARE)",
               session.id, token_hash(session.token), session.expires_at, account->id, account->password_hash);
    if (stored.affected() == 0) return wrong();
    db.run(R"(DELETE FROM vault.sessions WHERE account_id = $1 AND (expires_at <= $2 OR id NOT IN (
                  SELECT id FROM vault.sessions WHERE account_id = $1 ORDER BY id DESC LIMIT $3)))",
           account->id, now, max_sessions);
    return session;
}

bool password_is(pg::Pool& db, AccountId account, std::string_view password) {
    const auto hash = db.run("SELECT password_hash FROM vault.accounts WHERE id = $1", account).first<std::string>();
    return hash && crypto::password_matches(*hash, password);
}

void log_out(pg::Pool& db, Uuid session_id) {
    db.run("DELETE FROM vault.sessions WHERE id = $1", session_id);
    RecentTokens::outlast();
}

IssuedApiKey issue_api_key(pg::Pool& db, ApiKeyId id, const NewApiKey& wanted) {
    auto key = new_token(api_key_prefix);
    pg::Sql insert(R"(INSERT INTO vault.api_keys VALUES ({}, {}, {}, {}, {})
                      ON CONFLICT (id) DO UPDATE SET token_hash = excluded.token_hash RETURNING)",
                   id, token_hash(key), wanted.name, wanted.role, wanted.lodging_ids.value_or(AssignedLodgings{}));
    return {db.run(insert.add(api_key_columns)).one<ApiKey>(), std::move(key)};
}

Page<ApiKey> list_api_keys(pg::Pool& db, const Paging& paging) {
    return pg::page_of<ApiKey>(
        *db.lease(), {.columns = api_key_columns, .source = pg::Sql("FROM vault.api_keys"), .order = "id"}, paging);
}

Result<> revoke_api_key(pg::Pool& db, ApiKeyId id) {
    if (db.run("DELETE FROM vault.api_keys WHERE id = $1", id).affected() == 0) return no_such("API key");
    RecentTokens::outlast();
    return {};
}

}  // namespace posada::vault
