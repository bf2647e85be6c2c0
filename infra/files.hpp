#pragma once

#include <filesystem>
#include <string>

#include "domain/problem.hpp"
#include "infra/descriptor.hpp"

namespace posada {

/// A file on that folder's disk with no name, which is gone once it is closed.
Result<Descriptor> unnamed_file(const std::filesystem::path& folder);

/// Opens a regular file for reading, if the path leads to one inside the folder once links and `..` are followed.
/// A relative path starts there. The refusal does not say what exists outside.
Result<Descriptor> open_inside(const std::filesystem::path& folder, const std::filesystem::path& path);

// These throw if the system fails.

std::uint64_t size_of(const Descriptor& file);
/// Fewer than `count` bytes only at the end.
std::string read_at(const Descriptor& file, std::uint64_t offset, std::size_t count);
void append_to(const Descriptor& file, std::string_view bytes);

}  // namespace posada
