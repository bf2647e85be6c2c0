#include "http/routes.hpp"

namespace posada::http {
namespace {

/// Its other members are as in Account.
struct CurrentCaller {
    vault::Role role = vault::Role::analyst;
    std::vector<LodgingId> lodging_ids;
    /// The account that logged in, or null for an API key.
    std::optional<vault::Account> account;
};
BOOST_DESCRIBE_STRUCT(CurrentCaller, (), (role, lodging_ids, account))

Result<CurrentCaller> current_caller(Call& call, const NoInput& /*none*/) {
    const auto& staff = call.caller.staff.value();
    CurrentCaller current{.role = staff.role, .lodging_ids = staff.lodging_ids};
    if (staff.session_id) current.account = TRY(vault::find_account(call.services.db, {staff.id}));
    return current;
}

Result<Page<vault::Account>> list_accounts(Call& call, const Paging& paging) {
    return vault::list_accounts(call.services.db, paging);
}

Result<vault::Account> get_account(Call& call, const NoInput& /*none*/) {
    return vault::find_account(call.services.db, TRY(call.id<AccountId>("accountId")));
}

Result<Page<vault::ApiKey>> list_api_keys(Call& call, const Paging& paging) {
    return vault::list_api_keys(call.services.db, paging);
}

}  // namespace

void add_staff_reads(RouteGroup& api) {
    api.get("/sessions/current", {.summary = "Whom the token stands for", .access = access::staff}, current_caller);
    api.get("/accounts", {.summary = "List staff accounts", .access = access::admins}, list_accounts);
    api.get("/accounts/{accountId}", {.summary = "A staff account", .access = access::admins}, get_account);
    api.get("/api-keys", {.summary = "List API keys", .access = access::admins}, list_api_keys);
}

}  // namespace posada::http
