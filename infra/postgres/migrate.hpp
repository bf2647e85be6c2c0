#pragma once

#include "domain/embedded_file.hpp"
#include "infra/postgres/connection.hpp"

namespace posada::pg {

/// Creates the schema if need be, and runs in it those files that it has not seen, in order and all or nothing.
/// Fails if a newer release has migrated it further.
Result<> migrate(Connection& db, const std::string& schema, std::span<const EmbeddedFile> files);

}  // namespace posada::pg
