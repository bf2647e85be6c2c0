#include "infra/postgres/migrate.hpp"

#include <algorithm>

namespace posada::pg {

Result<> migrate(Connection& db, const std::string& schema, std::span<const EmbeddedFile> files) {
    if (db.run("SHOW server_encoding").one<std::string>() != "UTF8") {
        return refuse(Code::unavailable, "the database's encoding must be UTF8");
    }
    Transaction transaction(db);
    // Several nodes may start at once.
    db.run("SELECT pg_advisory_xact_lock(hashtext('posada migrations'))");
    db.script(fmt::format(R"(
        CREATE SCHEMA IF NOT EXISTS {0};
        SET LOCAL search_path = {0};
        CREATE TABLE IF NOT EXISTS migrations (name text PRIMARY KEY, applied_at timestamptz NOT NULL DEFAULT now()))",
                          quote_name(schema)));

    auto applied = db.run("SELECT name FROM migrations").all<std::string>();
    for (const auto& file : files) {
        const auto name = file.path.substr(file.path.rfind('/') + 1);
        if (std::erase(applied, name) > 0) continue;
        db.script(std::string(file.content));
        db.run("INSERT INTO migrations (name) VALUES ($1)", name);
    }
    if (!applied.empty()) {
        return refuse(Code::unavailable,
                      fmt::format("the schema {} has migration {}, from a newer release", schema, applied.front()));
    }
    transaction.commit();
    return {};
}

}  // namespace posada::pg
