#pragma once

#include "domain/embedded_file.hpp"
#include "infra/postgres/connection.hpp"

namespace posada::pg {

/// Creates the schema if needed, and applies the pending migration files in order, in one transaction. It fails if the
/// schema has a migration from a newer release.
Result<> migrate(Connection& db, const std::string& schema, std::span<const EmbeddedFile> files);

/// The difference between a schema's applied migrations and this release's.
struct MigrationGap {
    std::vector<std::string> pending;
    /// Applied migrations that this release does not have. They come from a newer release.
    std::vector<std::string> unknown;
};
MigrationGap migration_gap(Connection& db, const std::string& schema, std::span<const EmbeddedFile> files);

/// Pass both names unquoted. A view does not count as a table.
bool table_exists(Connection& db, std::string_view schema, std::string_view table);

}  // namespace posada::pg
