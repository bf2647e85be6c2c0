#include <iostream>

#include "cli/server_options.hpp"
#include "cli/subcommands.hpp"
#include "infra/crypto.hpp"
#include "infra/vault/installation.hpp"

namespace posada::cli {
namespace {

Result<vault::Password> password_from_input() {
    std::string line;
    std::getline(std::cin, line);
    if (line.ends_with('\r')) line.pop_back();
    auto password = vault::Password::parse(line);
    if (!password) return invalid("the password", password.error());
    return *std::move(password);
}

Result<int> set_up_admin(const Arguments& arguments) {
    const auto email = Email::parse(arguments.value("email").value_or(""));
    if (!email) return invalid("email", email.error());
    const bool given = arguments.contains("password-stdin");
    const auto password = given ? TRY(password_from_input()) : vault::generate_password();

    const auto storage = TRY(attach_storage(arguments));
    pg::Pool db(storage.settings.database_url, "", 1);
    TRY(vault::migrate(db));
    if (const auto existing = vault::find_account_by_email(db, *email)) {
        TRY(vault::edit_account(db, existing->id, {.password = password}));
        fmt::print("The {} {} has a new password, and is logged out everywhere.\n", to_text(existing->role),
                   existing->email);
    } else {
        TRY(vault::create_account(db, {.email = *email, .password = password, .role = vault::Role::admin},
                                  crypto::new_id<AccountId>()));
        fmt::print("{} is now an admin.\n", email->text());
    }
    if (!given) fmt::print("The password is {}\n", password.text());
    return exit_status::ok;
}

}  // namespace

void add_admin(Subcommands& all) {
    all.push_back(
        {.name = "admin",
         .help = "Create an admin, or reset an account's password, from the server's shell",
         .options = storage_options(
             {{.name = "email", .help = "The account's address", .kind = Option::Kind::positional, .required = true},
              {.name = "password-stdin",
               .help = "Read the password from standard input, instead of generating one",
               .kind = Option::Kind::flag}}),
         .run = set_up_admin});
}

}  // namespace posada::cli
