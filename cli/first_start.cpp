#include "cli/first_start.hpp"

#include <thread>

#include "cli/demo/demo.hpp"
#include "cli/demo/seeding.hpp"
#include "infra/vault/installation.hpp"

namespace posada::cli {
namespace {

constexpr std::chrono::seconds max_time_for_first_writes{30};

Result<> add_first_data(http::Services& services) {
    for (const auto& region : services.settings.regions) TRY(add_region_once(services.commands, region));
    return services.settings.demo ? add_demo(services) : Result<>{};
}

/// Nodes that start together are still sharing the partitions out, so a write may meet a hand-over.
Result<> add_first_data_patiently(http::Services& services) {
    const auto deadline = std::chrono::steady_clock::now() + max_time_for_first_writes;
    for (;;) {
        auto added = add_first_data(services);
        const bool may_pass =
            !added && (added.error().code == Code::unavailable || added.error().code == Code::outcome_unknown);
        if (!may_pass || std::chrono::steady_clock::now() > deadline) return added;
        std::this_thread::sleep_for(std::chrono::milliseconds(200));
    }
}

}  // namespace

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

    TRY(add_first_data_patiently(services));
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
