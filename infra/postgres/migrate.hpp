#pragma once

#include "domain/embedded_file.hpp"
#include "infra/postgres/connection.hpp"

namespace posada::pg {

/// Creates the schema if need be, and runs in it those files that it has not seen, in order and all or nothing.
/// Fails if a newer release has migrated it further.
Result<> migrate(Connection& db, const std::string& schema, std::span<const EmbeddedFile> files);

/// How a schema differs from what `migrate` would make of it.
struct MigrationGap {
    std::vector<std::string> pending;
    /// From a newer release.
    std::vector<std::string> unknown;
};
MigrationGap migration_gap(Connection& db, const std::string& schema, std::span<const EmbeddedFile> files);

/// Both names are unquoted. A view does not count.
bool table_exists(Connection& db, std::string_view schema, std::string_view table);

}  // namespace posada::pg
