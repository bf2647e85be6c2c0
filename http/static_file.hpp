#pragma once

#include "domain/embedded_file.hpp"
#include "http/call.hpp"

namespace posada::http {

/// Files that are compiled into the program, and the headers that each of them is served with.
struct StaticFiles {
    std::span<const EmbeddedFile> files;
    Headers headers;

    /// Responds with the file and an ETag, or with a 304. A client that accepts gzip gets `path`.gz, if that exists.
    [[nodiscard]] Result<Response> serve(Call& call, const std::string& path) const;
};

}  // namespace posada::http
