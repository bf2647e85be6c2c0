#include "infra/vault/accounts.hpp"

#include "domain/unicode.hpp"
#include "infra/crypto.hpp"
#include "infra/postgres/paged.hpp"
#include "infra/vault/recent_tokens.hpp"

namespace posada::vault {
namespace {

constexpr std::string_view account_columns =
    "id, email, first_name, last_name, user_name, role, lodging_ids, created_at";

/// Runs a statement that changes one account. It fails if that would leave no admin, or two accounts with the same
/// e-mail address.
Result<Account> change_account(pg::Pool& pool, pg::Sql change, bool ends_sessions) {
    const auto db = pool.lease();
    pg::Transaction transaction(*db);
    // Two admins must not be able to remove each other at the same moment.
    db->script("LOCK vault.accounts IN EXCLUSIVE MODE");
    const auto admins = [&] { return db->run("SELECT count(*) FROM vault.accounts WHERE role = 'admin'").one<int>(); };
    const bool had_admin = admins() > 0;
    std::optional<Account> account;
    try {
        account = db->run(change.add("RETURNING").add(account_columns)).first<Account>();
    } catch (const pg::Error& error) {
        if (!error.is_duplicate()) throw;
        return refuse(Code::name_taken, "Another account has that e-mail address.");
    }
    if (!account) return no_such("account");
    if (had_admin && admins() == 0) return refuse(Code::last_admin, "The last admin cannot be removed or demoted.");
    if (ends_sessions) db->run("DELETE FROM vault.sessions WHERE account_id = $1", account->id);
    transaction.commit();
    RecentTokens::outlast();
    return *account;
}

}  // namespace

Result<Account> create_account(pg::Pool& db, const NewAccount& account, AccountId id) {
    if (auto made = find_account(db, id)) return made;
    const Line<0, 200> blank;
    return change_account(
        db,
        pg::Sql("INSERT INTO vault.accounts VALUES ({}, {}, {}, {}, {}, {}, {}, {}, {})", id, account.email,
                caseless(account.email), account.first_name.value_or(blank), account.last_name.value_or(blank),
                account.user_name.value_or(blank), account.role, account.lodging_ids.value_or(AssignedLodgings{}),
                crypto::hash_password(account.password)),
        false);
}

Result<Account> edit_account(pg::Pool& db, AccountId id, const AccountPatch& changes) {
    pg::Sql update("UPDATE vault.accounts SET id = id");
    if (changes.email) update.add(", email = {}, email_key = {}", *changes.email, caseless(*changes.email));
    if (changes.password) update.add(", password_hash = {}", crypto::hash_password(*changes.password));
    update.add_if(", first_name = {}", changes.first_name)
        .add_if(", last_name = {}", changes.last_name)
        .add_if(", user_name = {}", changes.user_name)
        .add_if(", role = {}", changes.role)
        .add_if(", lodging_ids = {}", changes.lodging_ids)
        .add("WHERE id = {}", id);
    return change_account(db, update, changes.password.has_value());
}

Result<> delete_account(pg::Pool& db, AccountId id) {
    TRY(change_account(db, pg::Sql("DELETE FROM vault.accounts WHERE id = {}", id), true));
    return {};
}

Result<Account> find_account(pg::Pool& db, AccountId id) {
    const auto found = db.run(pg::Sql("SELECT").add(account_columns).add("FROM vault.accounts WHERE id = {}", id));
    if (found.empty()) return no_such("account");
    return found.one<Account>();
}

std::optional<Account> find_account_by_email(pg::Pool& db, std::string_view email) {
    return db
        .run(pg::Sql("SELECT").add(account_columns).add("FROM vault.accounts WHERE email_key = {}", caseless(email)))
        .first<Account>();
}

Page<Account> list_accounts(pg::Pool& db, const Paging& paging) {
    return pg::page_of<Account>(
        *db.lease(), {.columns = account_columns, .source = pg::Sql("FROM vault.accounts"), .order = "email_key"},
        paging);
}

bool has_admin(pg::Pool& db) {
    return !db.run("SELECT FROM vault.accounts WHERE role = 'admin' LIMIT 1").empty();
}

Password generate_password() {
    return {crypto::to_hex(crypto::random_bytes(10))};
}

}  // namespace posada::vault
