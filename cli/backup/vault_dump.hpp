#pragma once

#include <filesystem>
#include <string>

#include "domain/problem.hpp"

// The vault as a file of SQL, written and read by PostgreSQL's own programs.
namespace posada::cli {

/// Replaces the file only once the new dump is whole and on disk.
Result<> dump_vault(const std::string& database_url, const std::filesystem::path& file);
/// Loads the dump in one transaction.
Result<> load_vault(const std::string& database_url, const std::filesystem::path& file);

}  // namespace posada::cli
