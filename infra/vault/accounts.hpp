#pragma once

#include "domain/ids.hpp"
#include "domain/page.hpp"
#include "infra/postgres/pool.hpp"

namespace posada::vault {

BOOST_DEFINE_FIXED_ENUM_CLASS(Role, std::uint8_t, admin, manager, analyst)

using Password = Text<8, 200>;
using AssignedLodgings = List<LodgingId, 0, 1000>;

struct Account {
    /// The account's id.
    AccountId id;
    /// The address to log in with, which is unique.
    std::string email;
    /// The holder's first name.
    std::string first_name;
    /// The holder's last name.
    std::string last_name;
    /// A nickname, which the classic API shows.
    std::string user_name;
    /// An admin may do anything, a manager runs some lodgings, and an analyst reads reports and events.
    Role role = Role::analyst;
    /// The lodgings that a manager runs.
    std::vector<LodgingId> lodging_ids;
    /// When it was created.
    Instant created_at;
};
BOOST_DESCRIBE_STRUCT(Account, (), (id, email, first_name, last_name, user_name, role, lodging_ids, created_at))

/// Its members are as in Account.
struct AccountFields {
    std::optional<Line<0, 200>> first_name;
    std::optional<Line<0, 200>> last_name;
    std::optional<Line<0, 200>> user_name;
    std::optional<AssignedLodgings> lodging_ids;
};
BOOST_DESCRIBE_STRUCT(AccountFields, (), (first_name, last_name, user_name, lodging_ids))

/// Its other members are as in Account.
struct NewAccount : AccountFields {
    Email email;
    /// The password to log in with. It is never shown again.
    Password password;
    Role role = Role::analyst;
};
BOOST_DESCRIBE_STRUCT(NewAccount, (AccountFields), (email, password, role))

/// Its members are as in Account and NewAccount.
struct AccountPatch : AccountFields {
    std::optional<Email> email;
    std::optional<Password> password;
    std::optional<Role> role;
};
BOOST_DESCRIBE_STRUCT(AccountPatch, (AccountFields), (email, password, role))

// The functions that take a password hash it, which is slow on purpose.

Result<Account> create_account(pg::Pool& db, const NewAccount& account, AccountId id);
/// A new password ends the account's sessions. The last admin cannot be demoted.
Result<Account> edit_account(pg::Pool& db, AccountId id, const AccountPatch& changes);
/// The last admin cannot be deleted.
Result<> delete_account(pg::Pool& db, AccountId id);

Result<Account> find_account(pg::Pool& db, AccountId id);
std::optional<Account> find_account_by_email(pg::Pool& db, std::string_view email);
Page<Account> list_accounts(pg::Pool& db, const Paging& paging);
bool has_admin(pg::Pool& db);

/// Generates a random password that a person can copy from a terminal.
Password generate_password();

}  // namespace posada::vault
