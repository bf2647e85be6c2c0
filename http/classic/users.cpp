#include <algorithm>

#include "http/classic/routes.hpp"
#include "http/writes/sessions.hpp"

namespace posada::http::classic {
namespace {

struct LoginForm {
    std::string email;
    std::string password;
};
BOOST_DESCRIBE_STRUCT(LoginForm, (), (email, password))

struct SessionModel {
    Uuid id;
    std::string user_name;
    std::string mail;
    std::string token;
    AccountId id_user;
};
BOOST_DESCRIBE_STRUCT(SessionModel, (), (id, user_name, mail, token, id_user))

struct UserForm {
    std::string name;
    std::string last_name;
    std::string user_name;
    std::string password;
    std::string mail;
};
BOOST_DESCRIBE_STRUCT(UserForm, (), (name, last_name, user_name, password, mail))

struct UserModel {
    AccountId id;
    std::string user_name;
    std::string mail;
    std::string name;
    std::string last_name;
};
BOOST_DESCRIBE_STRUCT(UserModel, (), (id, user_name, mail, name, last_name))

/// The client lists users by this name alone, and an account from /api/v1 need not have one.
std::string shown_user_name(const vault::Account& account) {
    return account.user_name.empty() ? account.email : account.user_name;
}

UserModel user_model(const vault::Account& account) {
    return {.id = account.id,
            .user_name = shown_user_name(account),
            .mail = account.email,
            .name = account.first_name,
            .last_name = account.last_name};
}

Result<json::Value> account_fields(const UserForm& form) {
    auto fields = json::Value::object()
                      .set("firstName", form.name)
                      .set("lastName", form.last_name)
                      .set("userName", form.user_name)
                      .set("email", form.mail)
                      .set("password", form.password);
    TRY(require(fields, {"firstName", "lastName", "userName"}));
    return fields;
}

Result<SessionModel> login_user(Call& call, const LoginForm& form) {
    const auto fields = json::Value::object().set("email", form.email).set("password", form.password);
    const auto session = log_in(call, TRY(json::read<Login>(fields)));
    if (!session && session.error().code == Code::unauthenticated) {
        return refusal(Code::invalid_request, "El correo electrónico o la contraseña no son correctos.");
    }
    const auto account = TRY(vault::find_account(call.services.db, TRY(session).account_id));
    return SessionModel{.id = session->id,
                        .user_name = shown_user_name(account),
                        .mail = account.email,
                        .token = token_as_guid(session->token),
                        .id_user = account.id};
}

Result<Response> logout_user(Call& call, const NoInput& none) {
    TRY(log_out(call, none));
    return sentence(call.request, "La sesión se cerró correctamente.");
}

Result<std::vector<UserModel>> all_users(Call& call, const NoInput& /*none*/) {
    std::vector<UserModel> users;
    std::ranges::transform(vault::list_accounts(call.services.db, Paging::whole()).items, std::back_inserter(users),
                           user_model);
    return non_empty(std::move(users), "No hay usuarios.");
}

Result<UserModel> one_user(Call& call, const NoInput& /*none*/) {
    return user_model(TRY(vault::find_account(call.services.db, TRY(path_id<AccountId>(call)))));
}

Result<UserModel> post_user(Call& call, const UserForm& form) {
    const auto account = TRY(json::read<vault::NewAccount>(TRY(account_fields(form)).set("role", "admin")));
    return user_model(TRY(vault::create_account(call.services.db, account, {call.created_id()})));
}

Result<UserModel> put_user(Call& call, const UserForm& form) {
    auto& db = call.services.db;
    const auto before = TRY(vault::find_account(db, TRY(path_id<AccountId>(call))));
    auto changes = TRY(json::read<vault::AccountPatch>(TRY(account_fields(form))));
    if (form.user_name == shown_user_name(before)) changes.user_name.reset();
    // The form requires a password. Re-entering the old one is not a change, and must not log the user out.
    if (vault::password_is(db, before.id, form.password)) changes.password.reset();
    return user_model(TRY(vault::edit_account(db, before.id, changes)));
}

Result<> remove_user(Call& call, const NoInput& /*none*/) {
    return vault::delete_account(call.services.db, TRY(path_id<AccountId>(call)));
}

}  // namespace

void add_users(Routes& api) {
    api.add("POST", "/users/login",
            {.summary = "Log in", .access = access::anyone, .status = 200, .lane = Lane::passwords}, login_user);
    api.add("DELETE", "/users/logout", {.summary = "Log out", .access = access::staff}, logout_user);
    api.add("GET", "/users", {.summary = "List staff accounts", .access = access::admins}, all_users);
    api.add("GET", "/users/{id}", {.summary = "A staff account", .access = access::admins}, one_user);
    api.add("POST", "/users",
            {.summary = "Create an admin", .access = access::admins, .lane = Lane::passwords, .writes_vault = true},
            post_user);
    api.add("PUT", "/users/{id}",
            {.summary = "Edit an account",
             .access = access::admins,
             .status = 201,
             .lane = Lane::passwords,
             .writes_vault = true},
            put_user);
    api.add("DELETE", "/users/{id}", {.summary = "Delete an account", .access = access::admins, .writes_vault = true},
            remove_user);
}

}  // namespace posada::http::classic
