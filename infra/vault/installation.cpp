#include "infra/vault/installation.hpp"

#include "infra/postgres/migrate.hpp"

namespace posada::vault {

Result<> migrate(pg::Pool& db) {
    return pg::migrate(*db.lease(), "vault", migrations());
}

std::optional<std::string> stored_value(pg::Pool& db, std::string_view name) {
    return db.run("SELECT value FROM vault.installation WHERE name = $1", name).first<std::string>();
}

std::string store_if_absent(pg::Pool& db, std::string_view name, std::string_view value) {
    if (auto stored = stored_value(db, name)) return *std::move(stored);
    return db
        .run(R"(INSERT INTO vault.installation VALUES ($1, $2)
                     ON CONFLICT (name) DO UPDATE SET value = installation.value RETURNING value)",
             name, value)
        .one<std::string>();
}

}  // namespace posada::vault
