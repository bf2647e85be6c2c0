#pragma once

#include "domain/embedded_file.hpp"
#include "infra/postgres/pool.hpp"

// The vault is the PostgreSQL schema for data that is not in events. An operator backs up the vault and the log.
namespace posada::vault {

std::span<const EmbeddedFile> migrations();

/// Creates the vault, or migrates it to this release.
Result<> migrate(pg::Pool& db);

std::optional<std::string> stored_value(pg::Pool& db, std::string_view name);
/// Stores the value unless the name already has one. Returns whichever value is stored afterwards.
std::string store_if_absent(pg::Pool& db, std::string_view name, std::string_view value);

}  // namespace posada::vault
