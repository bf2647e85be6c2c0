#include "node/first_start.hpp"

#include <thread>

#include "infra/crypto.hpp"
#include "infra/vault/installation.hpp"
#include "node/demo/demo.hpp"
#include "node/demo/seeding.hpp"

namespace posada::node {
namespace {

constexpr std::chrono::seconds max_time_for_first_writes{30};

Result<> add_first_data(workflows::Context& context) {
    for (const auto& region : context.settings.regions) TRY(add_region_once(context.commands, region));
    return context.settings.demo ? add_demo(context) : Result<>{};
}

/// Retries because nodes that start together are still dividing the partitions, so a write may fail in a hand-over.
Result<> add_first_data_with_retries(workflows::Context& context) {
    const auto deadline = std::chrono::steady_clock::now() + max_time_for_first_writes;
    for (;;) {
        auto added = add_first_data(context);
        if (added || !is_retryable(added.error().code) || std::chrono::steady_clock::now() > deadline) return added;
        std::this_thread::sleep_for(std::chrono::milliseconds(200));
    }
}

}  // namespace

Result<> fill_new_installation(workflows::Context& context) {
    if (vault::stored_value(context.db, "filled")) return {};
    // A broker that has just started can be slow to answer its first requests.
    for (int tries = 0; tries < 3000 && !context.commands.ready(); ++tries) {
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    // Several nodes may start at once. The lock is released when the connection closes.
    pg::Connection turn(context.settings.database_url);
    turn.run("SELECT pg_advisory_lock(hashtext('posada first start'))");
    if (vault::stored_value(context.db, "filled")) return {};

    TRY(add_first_data_with_retries(context));
    vault::store_if_absent(context.db, "filled", to_text(system_now()));
    if (!context.settings.runs_projections()) return {};
    // Wait for the read models here, so that the first visitor does not have to.
    std::ignore = context.freshness.await(context.freshness.last_write(std::nullopt), std::chrono::seconds(30));
    return {};
}

Result<> ensure_admin(pg::Pool& db, const Settings& settings) {
    if (vault::has_admin(db)) return {};
    const auto password = settings.admin_password.value_or(vault::generate_password());
    const auto created =
        vault::create_account(db, {.email = settings.admin_email, .password = password, .role = vault::Role::admin},
                              crypto::new_id<AccountId>());
    // Another node may have created the admin first.
    if (!created && !vault::has_admin(db)) return std::unexpected(created.error());
    if (created && !settings.admin_password) {
        fmt::print("The first admin is {}, with the password {}\nIt is not shown again.\n", created->email,
                   password.text());
        std::ignore = std::fflush(stdout);
    }
    return {};
}

}  // namespace posada::node
