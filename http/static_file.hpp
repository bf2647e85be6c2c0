#pragma once

#include "domain/embedded_file.hpp"
#include "http/call.hpp"

namespace posada::http {

/// Files that are compiled into the program, and the headers that each of them is served with.
struct StaticFiles {
    std::span<const EmbeddedFile> files;
    Headers headers;

    /// The file with an ETag, or a 304. A client that accepts gzip gets `path`.gz, if there is such a file.
    [[nodiscard]] Result<Response> serve(Call& call, const std::string& path) const;
};

}  // namespace posada::http
