#pragma once

#include <filesystem>

#include "domain/problem.hpp"
#include "http/message.hpp"

namespace posada::http {

/// A completion callback. It must be called exactly once, from any thread.
template <class T>
using Done = std::function<void(T)>;

/// What to do with a request's body.
struct BodyPolicy {
    static constexpr std::size_t default_limit = std::size_t{1} << 20U;

    std::size_t limit = default_limit;
    /// If set, the body is written to this file instead of being kept in memory.
    std::shared_ptr<Descriptor> spool;
    /// If set, this response is sent and the body is not read.
    std::optional<Response> refusal;
};

/// The application behind the server. Its functions are called on an I/O thread and must not block.
class Application {
public:
    virtual ~Application() = default;

    /// Decides what to do with a request's body, after the headers are read. It is not called if there is no body.
    virtual void admit(const Request& head, Done<BodyPolicy> done) = 0;
    virtual void serve(Request request, Done<Response> done) = 0;
    virtual void pull(const std::function<Chunk()>& stream, Done<Chunk> done) = 0;
    /// Adds the headers that every response has. The server calls it for the requests that it refuses itself.
    [[nodiscard]] virtual Response finished(const Request& /*request*/, Response response) const { return response; }
};

struct ServerLimits {
    std::size_t threads = 1;
    std::size_t connections = 4096;
    std::size_t header_bytes = std::size_t{16} << 10U;
    /// The timeout for a request's headers once they have begun to arrive, and for its body to begin.
    std::chrono::milliseconds timeout{5000};
    /// After that, a request or response body must keep up this rate.
    std::size_t bytes_per_second = std::size_t{16} << 10U;
    /// The timeout between requests on one connection.
    std::chrono::milliseconds idle{120'000};
};

/// PEM files. Without a certificate the server speaks plain HTTP. If `key` is empty, the key is read from the
/// certificate's file.
struct TlsFiles {
    std::filesystem::path certificate;
    std::filesystem::path key;
};

/// An HTTP/1.1 server on a few I/O threads. Only the files in server/ include Beast.
class Server {
public:
    static Result<std::unique_ptr<Server>> listen(IpAddress address, int port, Application& application,
                                                  ServerLimits limits = {}, const TlsFiles& tls = {});
    /// Stops accepting requests, and finishes those in progress.
    virtual ~Server() = default;

    [[nodiscard]] virtual int port() const = 0;
};

}  // namespace posada::http
