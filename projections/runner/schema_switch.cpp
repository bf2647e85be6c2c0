#include "projections/runner/schema_switch.hpp"

#include <thread>

#include "infra/logging.hpp"
#include "infra/postgres/migrate.hpp"
#include "projections/read_models.hpp"

namespace posada::projections {
namespace {

/// The timeout for locking the live projection, and again for the work done under that lock. The two together stay well
/// below the time that a read waits for earlier writes.
constexpr std::chrono::milliseconds switch_timeout{500};

std::string replaced_schema() {
    return fmt::format("{}_old", live_schema);
}

/// Whether any of Posada's connections holds a snapshot from before that moment. The live projection, which is
/// waiting for its checkpoints, does not count.
bool has_snapshot_before(pg::Connection& db, Instant moment) {
    db.run("SELECT pg_stat_clear_snapshot()");
    return !db.run(R"(SELECT FROM pg_stat_activity
                      WHERE datname = current_database() AND application_name = current_setting('application_name')
                        AND pid <> pg_backend_pid() AND backend_xmin IS NOT NULL AND xact_start < $1
                        AND pid NOT IN (SELECT pid FROM pg_locks WHERE NOT granted AND relation = to_regclass($2)))",
                   moment, fmt::format("{}.checkpoints", live_schema))
                .empty();
}

Instant database_time(pg::Connection& db) {
    return db.run("SELECT clock_timestamp()").one<Instant>();
}

/// Runs the statement. Returns false if its lock is not granted within `timeout`.
bool script_unless_locked(pg::Connection& db, std::chrono::milliseconds timeout, const std::string& statement) {
    try {
        db.script(fmt::format("SET LOCAL lock_timeout = {}; {}", timeout.count(), statement));
        return true;
    } catch (const pg::Error& error) {
        if (!error.is_transient() || !db.usable()) throw;
        return false;
    }
}

/// Drops the schema unless it is being read. The timeout is short so that a deadlock never aborts a reader instead.
bool drop_unless_read(pg::Connection& db, const std::string& schema) {
    return script_unless_locked(db, std::chrono::milliseconds(20),
                                fmt::format("DROP SCHEMA IF EXISTS {} CASCADE", pg::quote_name(schema)));
}

}  // namespace

bool try_switch(pg::Connection& db, const std::function<bool(const LogPoint& goal)>& advance) {
    if (pg::table_exists(db, replaced_schema(), "checkpoints")) return false;
    if (has_snapshot_before(db, database_time(db) - switch_timeout)) return false;

    pg::Transaction transaction(db);
    // Release the lock if this process hangs.
    db.script("SET LOCAL idle_in_transaction_session_timeout = '1s'");
    // A Follower moves its checkpoint before it touches anything else, so this lock stops it between two batches. When
    // it continues, the same name refers to the new table.
    const auto lock = fmt::format("LOCK {}.checkpoints IN EXCLUSIVE MODE", live_schema);
    if (!script_unless_locked(db, switch_timeout, lock)) return false;
    const auto deadline = std::chrono::steady_clock::now() + switch_timeout;
    const auto overdue = [&] { return std::chrono::steady_clock::now() > deadline; };
    for (const auto goal = live_checkpoints(db); !advance(goal);) {
        if (overdue()) return false;
    }

    // Table names are resolved outside any snapshot. A read that began before this point would continue in the new
    // tables, and see them as they were before they caught up. So wait for such reads to finish.
    for (const auto caught_up = database_time(db); has_snapshot_before(db, caught_up);) {
        if (overdue()) return false;
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }
    db.script(fmt::format("ALTER SCHEMA {0} RENAME TO {1}; ALTER SCHEMA {2} RENAME TO {0}", live_schema,
                          replaced_schema(), rebuild_schema()));
    transaction.commit();
    return true;
}

void drop_replaced_schema(pg::Connection& db) {
    if (!pg::table_exists(db, replaced_schema(), "checkpoints")) return;
    pg::Transaction transaction(db);
    if (drop_unless_read(db, replaced_schema())) transaction.commit();
}

void announce_use(pg::Connection& db) {
    db.run("SELECT pg_advisory_lock_shared(hashtext('posada reads ' || $1))", live_schema);
}

void drop_earlier_versions(pg::Connection& db) {
    const auto earlier = db.run(R"(SELECT nspname FROM pg_namespace
                                   WHERE substring(nspname FROM '^read_v(\d{1,9})(?:_next|_old)?$')::int <
                                         substring($1 FROM '\d+')::int
                                     AND obj_description(oid, 'pg_namespace') ~ '^\d+ tables$')",
                                live_schema);
    for (const auto& schema : earlier.all<std::string>()) {
        pg::Transaction transaction(db);
        const auto unused =
            db.run(R"(SELECT pg_try_advisory_xact_lock(hashtext('posada reads ' || substring($1 FROM '^read_v\d+'))))",
                   schema);
        if (!unused.one<bool>() || !drop_unless_read(db, schema)) continue;
        transaction.commit();
        logging::info("dropped {}, the read models of an earlier release", schema);
    }
}

}  // namespace posada::projections
