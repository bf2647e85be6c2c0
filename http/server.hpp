#pragma once

#include <filesystem>

#include "domain/problem.hpp"
#include "http/message.hpp"

namespace posada::http {

/// May be called from any thread, exactly once.
template <class T>
using Done = std::function<void(T)>;

/// What to do with a request's body.
struct BodyPolicy {
    static constexpr std::size_t default_limit = std::size_t{1} << 20U;

    std::size_t limit = default_limit;
    /// Write it to this file instead of keeping it in memory.
    std::shared_ptr<Descriptor> spool;
    /// Answer this, and do not read the body.
    std::optional<Response> refusal;
};

/// What the server serves. It is called on an I/O thread and must not block there.
class Application {
public:
    virtual ~Application() = default;

    /// Asked between the head and the body of a request that has one.
    virtual void admit(const Request& head, Done<BodyPolicy> done) = 0;
    virtual void serve(Request request, Done<Response> done) = 0;
    virtual void pull(const std::function<Chunk()>& stream, Done<Chunk> done) = 0;
};

struct ServerLimits {
    std::size_t threads = 1;
    std::size_t connections = 4096;
    std::size_t header_bytes = std::size_t{16} << 10U;
    /// For a request's head once it has begun, and for a body to start flowing.
    std::chrono::milliseconds timeout{5000};
    /// After that a body, in either direction, must keep up this rate.
    std::size_t bytes_per_second = std::size_t{16} << 10U;
    /// Between requests on one connection.
    std::chrono::milliseconds idle{120'000};
};

/// PEM files. Without a certificate the server speaks plain HTTP; without a key, that is in the certificate's file.
struct TlsFiles {
    std::filesystem::path certificate;
    std::filesystem::path key;
};

/// HTTP/1.1 on a few I/O threads. Only the files in server/ include Beast.
class Server {
public:
    static Result<std::unique_ptr<Server>> listen(IpAddress address, int port, Application& application,
                                                  ServerLimits limits = {}, const TlsFiles& tls = {});
    /// Stops taking requests, and finishes those that it has taken.
    virtual ~Server() = default;

    [[nodiscard]] virtual int port() const = 0;
};

}  // namespace posada::http
