#pragma once

#include <boost/asio/dispatch.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/core/read_size.hpp>
#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/string_body.hpp>

#include <set>

#include "http/server/client_socket.hpp"
#include "http/server/framing.hpp"
#include "infra/files.hpp"

// Only server.cpp may include this file: a second file that included Beast would add ten seconds to the build.
//
// g++ 12 can destroy a temporary inside a co_await expression twice, and corrupt the frame of a co_await inside a
// condition. So each co_await here is a statement of its own, on named values.
namespace posada::http::transport {

using asio::awaitable;
using asio::ip::tcp;
using Parser = beast::http::request_parser<beast::http::string_body>;
using SteadyClock = std::chrono::steady_clock;

/// The size of the read buffer. It also limits chunk headers and trailers, which Beast's own limits do not cover.
constexpr std::size_t max_buffered = std::size_t{64} << 10U;

/// Moves `bytes` to the end of the file. Returns false if the disk is full.
inline bool spool_to(const Descriptor& file, std::string& bytes) {
    try {
        append_to(file, bytes);
        bytes.clear();
        return true;
    } catch (const std::system_error&) {
        return false;
    }
}

class Session;

/// What the sessions of one I/O thread share. Only that thread touches it.
struct Shared {
    Application& application;
    ServerLimits limits;
    std::optional<asio::ssl::context>& tls;
    asio::io_context io{1};
    std::set<Session*> sessions;
    bool stopping = false;
};

/// One connection. It reads requests one at a time, and writes their responses.
class Session {
public:
    Session(tcp::socket socket, ConnectionSlots::Slot slot, Shared& shared)
        : socket_(std::move(socket), std::move(slot), shared.tls), shared_(shared) {
        shared_.sessions.insert(this);
    }
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;
    ~Session() { shared_.sessions.erase(this); }

    static awaitable<void> run(tcp::socket socket, ConnectionSlots::Slot slot, Shared* shared) {
        Session session(std::move(socket), std::move(slot), *shared);
        auto wait = shared->limits.timeout;
        session.socket_.set_timeout(wait);
        bool more = !shared->stopping;
        if (more) more = co_await session.socket_.handshake();
        for (; more && !shared->stopping; wait = shared->limits.idle) {
            more = co_await session.exchange(wait);
        }
    }

    /// Closes the connection, unless a request is waiting for its response.
    void interrupt() {
        if (!serving_) socket_.close();
    }
    void close_if_overdue(ClientSocket::Deadline now) { socket_.close_if_overdue(now); }

private:
    /// Reads one request and sends its response. Returns false if the connection should close.
    awaitable<bool> exchange(std::chrono::milliseconds wait_for_start) {
        if (buffer_.size() == 0) {
            socket_.set_timeout(wait_for_start);
            const auto space = buffer_.prepare(4096);
            const auto [error, size] = co_await socket_.read_some(space);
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
        const bool chunked = parser.get().version() > 10;
        const bool keep_alive = parser.keep_alive() && !shared_.stopping && (chunked || !response.stream);
        const auto message =
            message_of(response, {.keep_alive = keep_alive, .head_only = head_only, .chunked = chunked});
        bool sent = co_await send(message);
        serving_ = false;
        if (sent && response.stream && !head_only) {
            sent = co_await send_stream(response.stream, chunked);
            // A client knows that a body is incomplete by the missing last chunk, or in HTTP/1.0 by a reset.
            if (!sent && !chunked) socket_.reset();
        }
        co_return sent&& keep_alive;
    }

    /// Reads a whole request. If the request is rejected, it returns the error response.
    awaitable<std::optional<Response>> read(Parser& parser, Request& request) {
        auto refusal = co_await read_head(parser, request);
        if (!refusal && parser.is_header_done() && !parser.is_done()) {
            const std::function<void(Done<BodyPolicy>)> admit = [&](Done<BodyPolicy> done) {
                shared_.application.admit(request, std::move(done));
            };
            auto policy = co_await ask<BodyPolicy>(admit);
            if (policy.refusal) co_return std::move(policy.refusal);
            refusal = co_await read_body(parser, policy);
            request.body = std::move(parser.get().body());
            request.spooled = std::move(policy.spool);
        }
        if (refusal) refusal = shared_.application.finished(request, *std::move(refusal));
        co_return refusal;
    }

    awaitable<std::optional<Response>> read_head(Parser& parser, Request& request) {
        parser.header_limit(static_cast<std::uint32_t>(shared_.limits.header_bytes));
        parser.body_limit(std::numeric_limits<std::uint64_t>::max());
        socket_.set_timeout(shared_.limits.timeout);
        for (std::size_t received = 0; !parser.is_header_done();) {
            const auto [error, size] = co_await parse_some(parser);
            if (error) co_return answer_to(error, 0);
            received += size;
            if (received > shared_.limits.header_bytes) co_return answer_to(beast::http::error::header_limit, 0);
        }

        // Copy the headers before reading the body, because Beast merges a chunked body's trailers into them.
        request.method = parser.get().method_string();
        request.target = parser.get().target();
        request.peer = socket_.peer();
        request.headers.reserve(16);
        for (const auto& field : parser.get()) request.headers.emplace_back(field.name_string(), field.value());
        if (!socket_.has_slot()) co_return protocol_error(503, Code::unavailable, "There are too many connections.");
        co_return refusal_of_encoding(request.headers, parser.get().version() == 10);
    }

    awaitable<std::optional<Response>> read_body(Parser& parser, const BodyPolicy& policy) {
        if (parser.content_length().value_or(0) > policy.limit)
            co_return answer_to(beast::http::error::body_limit, policy.limit);
        parser.body_limit(policy.limit);
        if (parser.get().version() > 10 && beast::iequals(parser.get()[beast::http::field::expect], "100-continue")) {
            const std::string go_on = "HTTP/1.1 100 Continue\r\n\r\n";
            co_await send(go_on);
        }
        if (parser.content_length().value_or(max_buffered) > buffer_.capacity()) buffer_.reserve(max_buffered);

        const auto started = SteadyClock::now();
        for (std::size_t received = 0; !parser.is_done();) {
            socket_.set_deadline(
                std::min(started + time_for(received), SteadyClock::now() + (4 * shared_.limits.timeout)));
            const auto [error, size] = co_await parse_some(parser);
            if (error) co_return answer_to(error, policy.limit);
            received += size;
            // Chunk headers do not count towards Beast's limit.
            if (received > (8 * policy.limit)) co_return answer_to(beast::http::error::body_limit, policy.limit);
            if (policy.spool && !spool_to(*policy.spool, parser.get().body())) {
                co_return protocol_error(503, Code::unavailable, "The disk is full.");
            }
        }
        if (policy.spool) ::lseek(policy.spool->get(), 0, SEEK_SET);
        co_return std::nullopt;
    }

    /// Feeds buffered input to the parser, reading more until it consumes some. Returns the number of bytes consumed.
    ClientSocket::Transferred parse_some(Parser& parser) {
        for (;;) {
            beast::error_code error = beast::http::error::need_more;
            const auto taken = buffer_.size() > 0 ? parser.put(buffer_.data(), error) : 0;
            buffer_.consume(taken);
            if (error != beast::http::error::need_more) co_return std::tuple(error, taken);
            if (taken > 0) co_return std::tuple(beast::error_code(), taken);

            const auto room = beast::read_size(buffer_, max_buffered);
            if (room == 0) co_return std::tuple(beast::error_code(beast::http::error::buffer_overflow), taken);
            const auto space = buffer_.prepare(room);
            const auto [failure, size] = co_await socket_.read_some(space);
            if (failure) co_return std::tuple(failure, taken);
            buffer_.commit(size);
        }
    }

    awaitable<bool> send(const std::string& bytes) {
        socket_.set_timeout(shared_.stopping ? shared_.limits.timeout : time_for(bytes.size()));
        const auto whole = asio::buffer(bytes);
        const auto [error, size] = co_await socket_.write(whole);
        co_return !error;
    }

    awaitable<bool> send_stream(const std::function<Chunk()>& stream, bool chunked) {
        const std::function<void(Done<Chunk>)> pull = [&](Done<Chunk> done) {
            shared_.application.pull(stream, std::move(done));
        };
        while (!shared_.stopping) {
            const auto chunk = co_await ask<Chunk>(pull);
            if (chunk.then == Chunk::Then::abort) break;
            const auto framed = chunked ? as_chunk(chunk) : chunk.data;
            const bool sent = co_await send(framed);
            if (!sent || chunk.then == Chunk::Then::end) co_return sent;
            socket_.set_deadline(ClientSocket::Deadline::max());
            asio::steady_timer pause(socket_.executor(), chunk.pause);
            co_await pause.async_wait(with_error);
        }
        co_return false;
    }

    /// Sends an error and closes. Closing a socket with unread input resets it, and the client might never see the
    /// response. So this first discards input for up to two seconds.
    awaitable<void> refuse_and_close(const Response& refusal) {
        const auto message = message_of(refusal);
        co_await send(message);
        socket_.stop_sending();
        socket_.set_timeout(std::chrono::seconds(2));
        buffer_.clear();
        const auto space = buffer_.prepare(max_buffered);
        for (beast::error_code gone; !gone;) {
            const auto [error, size] = co_await socket_.read_some(space);
            gone = error;
        }
    }

    /// Calls `start`, and suspends until the application calls back from any thread.
    template <class T>
    awaitable<T> ask(const std::function<void(Done<T>)>& start) {
        socket_.set_deadline(ClientSocket::Deadline::max());
        std::optional<T> answer;
        start([this, &answer](T value) {
            asio::dispatch(io_thread_, [this, &answer, value = std::move(value)]() mutable {
                answer = std::move(value);
                answered_.cancel();
            });
        });
        while (!answer) {
            co_await answered_.async_wait(with_error);
        }
        co_return *std::move(answer);
    }

    [[nodiscard]] std::chrono::milliseconds time_for(std::size_t bytes) const {
        return shared_.limits.timeout + std::chrono::milliseconds(bytes * 1000 / shared_.limits.bytes_per_second);
    }

    ClientSocket socket_;
    Shared& shared_;
    beast::flat_buffer buffer_{max_buffered};
    asio::io_context::executor_type io_thread_ = shared_.io.get_executor();
    asio::steady_timer answered_{io_thread_, SteadyClock::time_point::max()};
    bool serving_ = false;
};

}  // namespace posada::http::transport
