#include "http/routes.hpp"

namespace posada::http {
namespace {

Result<vault::Account> create_account(Call& call, const vault::NewAccount& account) {
    return vault::create_account(call.services.db, account, {call.created_id()});
}

Result<vault::Account> edit_account(Call& call, const vault::AccountPatch& changes) {
    return vault::edit_account(call.services.db, TRY(call.id<AccountId>("accountId")), changes);
}

Result<> delete_account(Call& call, const NoInput& /*none*/) {
    return vault::delete_account(call.services.db, TRY(call.id<AccountId>("accountId")));
}

Result<vault::IssuedApiKey> issue_api_key(Call& call, const vault::NewApiKey& wanted) {
    return vault::issue_api_key(call.services.db, {call.created_id()}, wanted);
}

Result<> revoke_api_key(Call& call, const NoInput& /*none*/) {
    return vault::revoke_api_key(call.services.db, TRY(call.id<ApiKeyId>("keyId")));
}

}  // namespace

void add_staff_writes(RouteGroup& api) {
    api.post("/accounts",
             {.summary = "Create a staff account",
              .access = access::admins,
              .refusals = {Code::name_taken},
              .example = R"({"email": "desk@example.com", "password": "a long password", "role": "manager",
                             "lodgingIds": ["ID"]})",
              .lane = Lane::passwords,
              .writes_vault = true},
             create_account);
    api.patch("/accounts/{accountId}",
              {.summary = "Edit an account; a new password ends its sessions",
               .access = access::admins,
               .refusals = {Code::name_taken, Code::last_admin},
               .example = R"({"role": "analyst"})",
               .lane = Lane::passwords,
               .writes_vault = true},
              edit_account);
    api.remove("/accounts/{accountId}",
               {.summary = "Delete an account",
                .access = access::admins,
                .refusals = {Code::last_admin},
                .writes_vault = true},
               delete_account);
    api.post("/api-keys",
             {.summary = "Issue an API key, which is shown this once",
              .access = access::admins,
              .example = R"({"name": "Data warehouse", "role": "analyst"})",
              .writes_vault = true},
             issue_api_key);
    api.remove("/api-keys/{keyId}", {.summary = "Revoke an API key", .access = access::admins, .writes_vault = true},
               revoke_api_key);
}

}  // namespace posada::http
