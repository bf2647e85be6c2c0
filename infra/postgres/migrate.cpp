#include "infra/postgres/migrate.hpp"

#include <algorithm>

namespace posada::pg {
namespace {

std::string migration_name(const EmbeddedFile& file) {
    return std::string(file.path.substr(file.path.rfind('/') + 1));
}

}  // namespace

Result<> migrate(Connection& db, const std::string& schema, std::span<const EmbeddedFile> files) {
    if (db.run("SHOW server_encoding").one<std::string>() != "UTF8") {
        return refuse(Code::unavailable, "the database's encoding must be UTF8");
    }
    // A database that is up to date is only read, so that a read-only one can be backed up.
    if (const auto found = migration_gap(db, schema, files); found.pending.empty() && found.unknown.empty()) return {};
    Transaction transaction(db);
    // Several nodes may start at once.
    db.run("SELECT pg_advisory_xact_lock(hashtext('posada migrations'))");
    db.script(fmt::format(R"(
        CREATE SCHEMA IF NOT EXISTS {0};
        SET LOCAL search_path = {0};
        CREATE TABLE IF NOT EXISTS migrations (name text PRIMARY KEY, applied_at timestamptz NOT NULL DEFAULT now()))",
                          quote_name(schema)));

    const auto gap = migration_gap(db, schema, files);
    if (!gap.unknown.empty()) {
        return refuse(Code::unavailable,
                      fmt::format("the schema {} has migration {}, from a newer release", schema, gap.unknown.front()));
    }
    for (const auto& file : files) {
        if (std::ranges::count(gap.pending, migration_name(file)) == 0) continue;
        db.script(std::string(file.content));
        db.run("INSERT INTO migrations (name) VALUES ($1)", migration_name(file));
    }
    transaction.commit();
    return {};
}

MigrationGap migration_gap(Connection& db, const std::string& schema, std::span<const EmbeddedFile> files) {
    MigrationGap gap;
    if (table_exists(db, schema, "migrations")) {
        gap.unknown = db.run("SELECT name FROM " + quote_name(schema) + ".migrations ORDER BY 1").all<std::string>();
    }
    for (const auto& file : files) {
        if (std::erase(gap.unknown, migration_name(file)) == 0) gap.pending.push_back(migration_name(file));
    }
    return gap;
}

bool table_exists(Connection& db, std::string_view schema, std::string_view table) {
    return !db.run("SELECT FROM pg_tables WHERE schemaname = $1 AND tablename = $2", schema, table).empty();
}

}  // namespace posada::pg
