#include "cli/first_start.hpp"

#include <thread>

#include "cli/demo/demo.hpp"
#include "cli/demo/seeding.hpp"
#include "infra/vault/installation.hpp"

namespace posada::cli {

Result<> fill_new_installation(http::Services& services) {
    if (vault::recall(services.db, "filled")) return {};
    // A broker that has just started can take a while over its first requests.
    for (int tries = 0; tries < 3000 && !services.commands.ready(); ++tries) {
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    // Several nodes may start at once. The lock ends with the connection.
    pg::Connection turn(services.settings.database_url);
    turn.run("SELECT pg_advisory_lock(hashtext('posada first start'))");
    if (vault::recall(services.db, "filled")) return {};

    for (const auto& region : services.settings.regions) TRY(add_region_once(services.commands, region));
    if (services.settings.demo) TRY(add_demo(services));
    vault::settle(services.db, "filled", to_text(system_now()));
    if (!services.settings.runs_projections()) return {};
    // So that the first visitor does not have to wait for the read models.
    std::ignore = services.freshness.await(services.freshness.last_write(std::nullopt), std::chrono::seconds(30));
    return {};
}

Result<> ensure_admin(pg::Pool& db, const Settings& settings) {
    if (vault::has_admin(db)) return {};
    const auto password = settings.admin_password.value_or(vault::generate_password());
    const auto created =
        vault::create_account(db, {.email = settings.admin_email, .password = password, .role = vault::Role::admin});
    // Another node may have been quicker.
    if (!created && !vault::has_admin(db)) return std::unexpected(created.error());
    if (created && !settings.admin_password) {
        fmt::print("The first admin is {}, with the password {}\nIt is not shown again.\n", created->email,
                   password.text());
        std::ignore = std::fflush(stdout);
    }
    return {};
}

}  // namespace posada::cli
