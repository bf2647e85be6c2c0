#include "http/server.hpp"

#include <boost/asio/as_tuple.hpp>
#include <boost/asio/co_spawn.hpp>
#include <boost/asio/detached.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/asio/write.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/core/tcp_stream.hpp>
#include <boost/beast/http/read.hpp>
#include <boost/beast/http/string_body.hpp>

#include <set>
#include <thread>

#include "http/problem_response.hpp"

// g++ 12 can destroy a temporary inside a co_await expression twice, and corrupt the frame of a co_await inside a
// condition. So each co_await here is a statement of its own, on named values.
namespace posada::http {
namespace {

namespace asio = boost::asio;
namespace beast = boost::beast;
using asio::awaitable;
using asio::ip::tcp;
using Parser = beast::http::request_parser<beast::http::string_body>;
using SteadyClock = std::chrono::steady_clock;

constexpr auto with_error = asio::as_tuple(asio::use_awaitable);
/// Also bounds chunk headers and trailers, which Beast's own limits leave out.
constexpr std::size_t max_buffered = std::size_t{64} << 10U;

Response protocol_error(int status, Code code, std::string detail) {
    auto problem =
        code == Code::invalid_request ? invalid("request", std::move(detail)) : refuse(code, std::move(detail));
    return problem_response(problem.error(), status);
}

/// Nothing, if the client has gone or was too slow to be worth an answer.
std::optional<Response> answer_to(beast::error_code error, std::size_t body_limit) {
    using beast::http::error::header_limit;
    if (error == header_limit || error == beast::http::error::buffer_overflow) {
        return protocol_error(431, Code::too_large, "The request's headers are too large.");
    }
    if (error == beast::http::error::body_limit) {
        return protocol_error(413, Code::too_large, fmt::format("The body must be at most {} bytes.", body_limit));
    }
    const bool malformed = error.category() == make_error_code(header_limit).category() &&
                           error != beast::http::error::end_of_stream && error != beast::http::error::partial_message;
    if (!malformed) return std::nullopt;
    return protocol_error(400, Code::invalid_request, fmt::format("must be HTTP/1.1 ({})", error.message()));
}

std::string head_of(const Response& response, bool keep_alive) {
    const auto reason = beast::http::obsolete_reason(beast::http::int_to_status(response.status));
    auto head = fmt::format("HTTP/1.1 {} {}\r\n", response.status, std::string_view(reason));
    for (auto [name, value] : response.headers) {
        std::erase_if(value, [](char c) { return c == '\r' || c == '\n' || c == '\0'; });
        head.append(name).append(": ").append(value).append("\r\n");
    }
    if (response.stream) {
        head += "Transfer-Encoding: chunked\r\n";
    } else if (response.status != 204 && response.status != 304) {
        head += fmt::format("Content-Length: {}\r\n", response.body.size());
    }
    return head + (keep_alive ? "Connection: keep-alive\r\n\r\n" : "Connection: close\r\n\r\n");
}

bool write_whole(const Descriptor& file, std::string_view bytes) {
    while (!bytes.empty()) {
        const auto written = ::write(file.get(), bytes.begin(), bytes.size());
        if (written <= 0) return false;
        bytes.remove_prefix(static_cast<std::size_t>(written));
    }
    return true;
}

class Session;

/// What a server's sessions share. Only the I/O thread touches it.
struct Shared {
    Application& application;
    ServerLimits limits;
    std::set<Session*> sessions;
    bool stopping = false;
};

/// One connection: requests in, one at a time, and their responses out.
class Session {
public:
    Session(tcp::socket socket, Shared& shared) : stream_(std::move(socket)), shared_(shared) {
        shared_.sessions.insert(this);
        beast::error_code gone;
        gone = stream_.socket().set_option(tcp::no_delay(true), gone);
        peer_ = IpAddress::parse(stream_.socket().remote_endpoint(gone).address().to_string()).value_or(IpAddress{});
    }
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;
    ~Session() { shared_.sessions.erase(this); }

    static awaitable<void> run(tcp::socket socket, Shared* shared) {
        Session session(std::move(socket), *shared);
        auto wait = shared->limits.patience;
        for (bool more = true; more && !shared->stopping; wait = shared->limits.idle) {
            more = co_await session.exchange(wait);
        }
    }

    /// Ends it, unless a request has been taken and still lacks its answer.
    void interrupt() {
        if (!serving_) stream_.close();
    }

private:
    /// False once the connection is done.
    awaitable<bool> exchange(std::chrono::milliseconds wait_for_start) {
        if (buffer_.size() == 0) {
            stream_.expires_after(wait_for_start);
            const auto space = buffer_.prepare(4096);
            const auto [error, size] = co_await stream_.async_read_some(space, with_error);
            if (error) co_return false;
            buffer_.commit(size);
        }

        Parser parser;
        Request request;
        auto refusal = co_await read(parser, request);
        if (!refusal && !parser.is_done()) co_return false;
        if (refusal) {
            co_await refuse_and_close(*refusal);
            co_return false;
        }

        serving_ = true;
        const bool head_only = request.method == "HEAD";
        const std::function<void(Done<Response>)> serve = [&](Done<Response> done) {
            shared_.application.serve(std::move(request), std::move(done));
        };
        auto response = co_await ask<Response>(serve);
        const bool keep_alive = parser.keep_alive() && !shared_.stopping;
        const auto message = head_of(response, keep_alive) + (head_only ? "" : response.body);
        bool sent = co_await send(message);
        serving_ = false;
        if (sent && response.stream && !head_only) sent = co_await send_stream(response.stream);
        co_return sent&& keep_alive;
    }

    /// Reads a whole request, or returns the answer to one that it will not.
    awaitable<std::optional<Response>> read(Parser& parser, Request& request) {
        parser.header_limit(static_cast<std::uint32_t>(shared_.limits.header_bytes));
        parser.body_limit(std::numeric_limits<std::uint64_t>::max());
        stream_.expires_after(shared_.limits.patience);
        const auto [error, size] = co_await beast::http::async_read_header(stream_, buffer_, parser, with_error);
        if (error) co_return answer_to(error, 0);
        if (size > shared_.limits.header_bytes) co_return answer_to(beast::http::error::header_limit, 0);
        if (one_too_many_) {
            co_return protocol_error(503, Code::unavailable, "There are too many connections.");
        }

        // Copied now, because Beast would merge a chunked body's trailers into them.
        request.method = parser.get().method_string();
        request.target = parser.get().target();
        request.peer = peer_;
        for (const auto& field : parser.get()) request.headers.emplace_back(field.name_string(), field.value());
        if (parser.is_done()) co_return std::nullopt;

        const std::function<void(Done<Intake>)> admit = [&](Done<Intake> done) {
            shared_.application.admit(request, std::move(done));
        };
        auto intake = co_await ask<Intake>(admit);
        if (!intake.refusal) intake.refusal = co_await read_body(parser, intake);
        request.body = std::move(parser.get().body());
        request.spooled = std::move(intake.spool);
        co_return std::move(intake.refusal);
    }

    awaitable<std::optional<Response>> read_body(Parser& parser, const Intake& intake) {
        if (parser.content_length().value_or(0) > intake.limit)
            co_return answer_to(beast::http::error::body_limit, intake.limit);
        parser.body_limit(intake.limit);
        if (beast::iequals(parser.get()[beast::http::field::expect], "100-continue")) {
            const std::string go_on = "HTTP/1.1 100 Continue\r\n\r\n";
            co_await send(go_on);
        }
        if (parser.content_length().value_or(max_buffered) > buffer_.capacity()) buffer_.reserve(max_buffered);

        const auto started = SteadyClock::now();
        for (std::size_t received = 0; !parser.is_done();) {
            stream_.expires_at(
                std::min(started + time_for(received), SteadyClock::now() + (4 * shared_.limits.patience)));
            const auto [error, size] = co_await beast::http::async_read_some(stream_, buffer_, parser, with_error);
            if (error) co_return answer_to(error, intake.limit);
            received += size;
            // Chunk headers do not count towards Beast's limit.
            if (received > (8 * intake.limit)) co_return answer_to(beast::http::error::body_limit, intake.limit);
            if (!intake.spool) continue;
            if (!write_whole(*intake.spool, parser.get().body()))
                co_return protocol_error(503, Code::unavailable, "The disk is full.");
            parser.get().body().clear();
        }
        if (intake.spool) ::lseek(intake.spool->get(), 0, SEEK_SET);
        co_return std::nullopt;
    }

    awaitable<bool> send(const std::string& bytes) {
        stream_.expires_after(shared_.stopping ? shared_.limits.patience : time_for(bytes.size()));
        const auto whole = asio::buffer(bytes);
        const auto [error, size] = co_await asio::async_write(stream_, whole, with_error);
        co_return !error;
    }

    awaitable<bool> send_stream(const std::function<Chunk()>& stream) {
        const std::function<void(Done<Chunk>)> pull = [&](Done<Chunk> done) {
            shared_.application.pull(stream, std::move(done));
        };
        while (!shared_.stopping) {
            const auto chunk = co_await ask<Chunk>(pull);
            // Closing without the last chunk is how a client learns that the body is incomplete.
            if (chunk.then == Chunk::Then::abort) break;
            auto framed =
                chunk.data.empty() ? std::string() : fmt::format("{:x}\r\n{}\r\n", chunk.data.size(), chunk.data);
            if (chunk.then == Chunk::Then::end) framed += "0\r\n\r\n";
            const bool sent = co_await send(framed);
            if (!sent || chunk.then == Chunk::Then::end) co_return sent;
            asio::steady_timer pause(stream_.get_executor(), chunk.pause);
            co_await pause.async_wait(with_error);
        }
        co_return false;
    }

    /// Closing a socket with unread input resets it, and the client might never see the answer. So it reads on a while.
    awaitable<void> refuse_and_close(const Response& refusal) {
        const auto message = head_of(refusal, false) + refusal.body;
        co_await send(message);
        beast::error_code gone;
        gone = stream_.socket().shutdown(tcp::socket::shutdown_send, gone);
        stream_.expires_after(std::chrono::seconds(2));
        buffer_.clear();
        const auto space = buffer_.prepare(max_buffered);
        while (!gone) {
            const auto [error, size] = co_await stream_.async_read_some(space, with_error);
            gone = error;
        }
    }

    /// Suspends until the application, on whatever thread, calls back.
    template <class T>
    awaitable<T> ask(const std::function<void(Done<T>)>& start) {
        const auto executor = stream_.get_executor();
        asio::steady_timer answered(executor, SteadyClock::time_point::max());
        T answer;
        start([executor, &answered, &answer](T value) {
            answer = std::move(value);
            asio::post(executor, [&answered] { answered.cancel(); });
        });
        co_await answered.async_wait(with_error);
        co_return answer;
    }

    [[nodiscard]] std::chrono::milliseconds time_for(std::size_t bytes) const {
        return shared_.limits.patience + std::chrono::milliseconds(bytes * 1000 / shared_.limits.bytes_per_second);
    }

    beast::tcp_stream stream_;
    Shared& shared_;
    beast::flat_buffer buffer_{max_buffered};
    IpAddress peer_;
    /// Judged on arrival, so that it is the newcomer who is turned away.
    bool one_too_many_ = shared_.sessions.size() >= shared_.limits.connections;
    bool serving_ = false;
};

class BeastServer final : public Server {
public:
    BeastServer(const tcp::endpoint& endpoint, Application& application, ServerLimits limits)
        : shared_{.application = application, .limits = limits},
          acceptor_(io_, endpoint),
          port_(acceptor_.local_endpoint().port()) {
        asio::co_spawn(io_, accept(), asio::detached);
        thread_ = std::jthread([this] { io_.run(); });
    }

    ~BeastServer() override {  // NOLINT(bugprone-exception-escape): only if memory has run out
        asio::post(io_, [this] {
            shared_.stopping = true;
            acceptor_.close();
            for (auto* session : shared_.sessions) session->interrupt();
        });
    }

    [[nodiscard]] int port() const override { return port_; }

private:
    awaitable<void> accept() {
        while (!shared_.stopping) {
            auto [error, socket] = co_await acceptor_.async_accept(with_error);
            if (!error) {
                asio::co_spawn(io_, Session::run(std::move(socket), &shared_), asio::detached);
            } else if (!shared_.stopping) {
                // Out of descriptors, most likely. Trying again at once would spin.
                asio::steady_timer pause(io_, std::chrono::milliseconds(50));
                co_await pause.async_wait(with_error);
            }
        }
    }

    Shared shared_;
    asio::io_context io_{1};
    tcp::acceptor acceptor_;
    int port_;
    std::jthread thread_;
};

}  // namespace

Result<std::unique_ptr<Server>> Server::listen(IpAddress address, int port, Application& application,
                                               ServerLimits limits) {
    try {
        const tcp::endpoint endpoint(asio::ip::make_address(address.text()), static_cast<std::uint16_t>(port));
        return std::make_unique<BeastServer>(endpoint, application, limits);
    } catch (const boost::system::system_error& error) {
        return refuse(Code::unavailable,
                      fmt::format("cannot listen on {} port {}: {}", address.text(), port, error.code().message()));
    }
}

}  // namespace posada::http
