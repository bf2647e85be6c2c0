#pragma once

#include "domain/embedded_file.hpp"
#include "http/message.hpp"

namespace posada::http {

/// Null if there is none.
const EmbeddedFile* file_named(std::span<const EmbeddedFile> files, std::string_view path);
/// By the name's ending; empty for a kind that is not served.
std::optional<std::string_view> media_type_of(std::string_view name);

}  // namespace posada::http
