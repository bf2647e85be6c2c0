#include "http/writes/sessions.hpp"

#include "http/routes.hpp"

namespace posada::http {
namespace {

struct PasswordChange {
    /// The password as it is now.
    Text<0, 1000> current_password;
    /// The one to replace it. The account's sessions end.
    vault::Password new_password;
};
BOOST_DESCRIBE_STRUCT(PasswordChange, (), (current_password, new_password))

Result<vault::Staff> logged_in(const Call& call) {
    if (call.caller.staff && call.caller.staff->session_id) return *call.caller.staff;
    return refuse(Code::forbidden, "An API key has no session and no password.");
}

Result<> change_password(Call& call, const PasswordChange& change) {
    const AccountId account{TRY(logged_in(call)).id};
    // A stolen token must not be a way to guess the password.
    TRY(call.count_against(call.limits().logins));
    if (!vault::password_is(call.services.db, account, change.current_password))
        return invalid("currentPassword", "is wrong");
    call.uncount(call.limits().logins);
    TRY(vault::edit_account(call.services.db, account, {.password = change.new_password}));
    return {};
}

}  // namespace

Result<vault::Session> log_in(Call& call, const Login& login) {
    auto& limiter = call.limits().logins;
    TRY(call.count_against(limiter));
    auto session = vault::log_in(call.services.db, login.email, login.password,
                                 std::chrono::seconds(call.services.settings.session_seconds));
    if (session) call.uncount(limiter);
    return session;
}

Result<> log_out(Call& call, const NoInput& /*none*/) {
    vault::log_out(call.services.db, TRY(logged_in(call)).session_id.value_or(Uuid{}));
    return {};
}

void add_session_writes(RouteGroup& api) {
    api.post("/sessions",
             {.summary = "Log in",
              .access = access::anyone,
              .example = R"({"email": "admin@example.com", "password": "your password"})",
              .lane = Lane::passwords},
             log_in);
    api.remove("/sessions/current", {.summary = "Log out", .access = access::staff}, log_out);
    api.put("/accounts/me/password",
            {.summary = "Change one's own password, which ends all one's sessions",
             .access = access::staff,
             .example = R"({"currentPassword": "your password", "newPassword": "a longer and better one"})",
             .lane = Lane::passwords},
            change_password);
}

}  // namespace posada::http
