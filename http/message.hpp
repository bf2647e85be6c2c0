#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "infra/descriptor.hpp"
#include "infra/network.hpp"

namespace posada::http {

struct Headers : std::vector<std::pair<std::string, std::string>> {
    using vector::vector;

    /// The value of the header, ignoring case in its name. The values of a repeated header are joined by commas.
    [[nodiscard]] std::optional<std::string> find(std::string_view name) const;
};

struct Request {
    std::string method;
    /// The path and the query, as they were sent.
    std::string target;
    Headers headers;
    IpAddress peer;
    std::string body;
    /// On a route that spools, this replaces `body`. It is an unnamed file, positioned at its start.
    std::shared_ptr<Descriptor> spooled;

    /// The Content-Type in lower case, without parameters.
    [[nodiscard]] std::string media_type() const;
};

/// A piece of a streamed body.
struct Chunk {
    std::string data;
    enum class Then : std::uint8_t { more, end, abort } then = Then::more;
    /// How long to wait before asking for the next chunk. No thread is held meanwhile.
    std::chrono::milliseconds pause{0};
};

struct Response {
    int status = 200;
    Headers headers;
    std::string body;
    /// If set, this is called on a worker for each chunk of the body, until the body ends or the client disconnects.
    std::function<Chunk()> stream;

    static Response of(std::string_view content_type, std::string body, int status = 200);
};

}  // namespace posada::http
