#pragma once

#include "domain/embedded_file.hpp"
#include "infra/postgres/pool.hpp"

// The vault is the schema that holds what is not an event. It and the log are what an operator backs up.
namespace posada::vault {

std::span<const EmbeddedFile> migrations();

/// Creates the vault, or brings it up to this release.
Result<> migrate(pg::Pool& db);

std::optional<std::string> stored_value(pg::Pool& db, std::string_view name);
/// Stores the value unless the name has one, and returns the one that stands.
std::string store_if_absent(pg::Pool& db, std::string_view name, std::string_view value);

}  // namespace posada::vault
