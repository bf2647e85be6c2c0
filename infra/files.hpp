#pragma once

#include <filesystem>
#include <string>

#include "domain/problem.hpp"
#include "infra/descriptor.hpp"

namespace posada {

/// Creates an unlinked temporary file in that folder. It disappears when it is closed.
Result<Descriptor> unnamed_file(const std::filesystem::path& folder);

/// Opens a regular file for reading, provided that it is inside the folder after resolving links and `..`. A relative
/// path starts at the folder. The error does not reveal what exists outside the folder.
Result<Descriptor> open_inside(const std::filesystem::path& folder, const std::filesystem::path& path);

// These functions throw if a system call fails.

std::uint64_t size_of(const Descriptor& file);
/// Reads `count` bytes at `offset`. It returns fewer only at the end of the file.
std::string read_at(const Descriptor& file, std::uint64_t offset, std::size_t count);
void append_to(const Descriptor& file, std::string_view bytes);

}  // namespace posada
