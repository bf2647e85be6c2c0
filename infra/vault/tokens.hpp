#pragma once

#include "infra/vault/accounts.hpp"

// Login tokens and API keys. Only their hashes are stored. See recent_tokens.hpp for how a revoked one ends at once.
namespace posada::vault {

/// A token is one of these prefixes followed by 32 hexadecimal digits.
constexpr std::string_view session_prefix = "pst_";
constexpr std::string_view api_key_prefix = "psk_";

/// The account or API key that a token authenticates.
struct Staff {
    /// The id of the account or of the API key.
    Uuid id;
    Role role = Role::analyst;
    std::vector<LodgingId> lodging_ids;
    /// Empty for an API key.
    std::optional<Uuid> session_id;
};
BOOST_DESCRIBE_STRUCT(Staff, (), (id, role, lodging_ids, session_id))

std::optional<Staff> authenticate(pg::Pool& db, std::string_view token);

/// Its other members are as in Account.
struct Session {
    /// The session's id.
    Uuid id;
    /// The token to send as `Authorization: Bearer`.
    std::string token;
    /// When the token stops working.
    Instant expires_at;
    Role role = Role::analyst;
    /// The account that logged in.
    AccountId account_id;
};
BOOST_DESCRIBE_STRUCT(Session, (), (id, token, expires_at, role, account_id))

/// An account keeps only this many sessions. The oldest are deleted.
constexpr int max_sessions = 200;

/// Starts a session. An unknown e-mail address takes as long to refuse as a wrong password.
Result<Session> log_in(pg::Pool& db, std::string_view email, std::string_view password, std::chrono::seconds lifetime);
bool password_is(pg::Pool& db, AccountId account, std::string_view password);
void log_out(pg::Pool& db, Uuid session_id);

/// Its members are as in ApiKey and Account.
struct NewApiKey {
    Name name;
    Role role = Role::analyst;
    std::optional<AssignedLodgings> lodging_ids;
};
BOOST_DESCRIBE_STRUCT(NewApiKey, (), (name, role, lodging_ids))

/// Its other members are as in Account.
struct ApiKey {
    /// The key's id, which is no secret.
    ApiKeyId id;
    /// What the key is for.
    std::string name;
    Role role = Role::analyst;
    std::vector<LodgingId> lodging_ids;
    Instant created_at;
};
BOOST_DESCRIBE_STRUCT(ApiKey, (), (id, name, role, lodging_ids, created_at))

struct IssuedApiKey : ApiKey {
    /// The key to send as a bearer token. It is shown only this once.
    std::string key;
};
BOOST_DESCRIBE_STRUCT(IssuedApiKey, (ApiKey), (key))

IssuedApiKey issue_api_key(pg::Pool& db, ApiKeyId id, const NewApiKey& wanted);
Page<ApiKey> list_api_keys(pg::Pool& db, const Paging& paging);
Result<> revoke_api_key(pg::Pool& db, ApiKeyId id);

}  // namespace posada::vault
