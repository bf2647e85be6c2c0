#pragma once

#include <boost/asio/as_tuple.hpp>
#include <boost/asio/awaitable.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/ssl.hpp>
#include <boost/asio/use_awaitable.hpp>
#include <boost/asio/write.hpp>

#include <optional>

#include "http/server.hpp"
#include "http/server/connection_slots.hpp"

// Only server.cpp may include this file.
namespace posada::http::transport {

namespace asio = boost::asio;

constexpr auto with_error = asio::as_tuple(asio::use_awaitable);

/// Loads the certificate and key. Returns nothing if no certificate is configured.
inline Result<std::optional<asio::ssl::context>> tls_context(const TlsFiles& files) {
    if (files.certificate.empty()) {
        if (files.key.empty()) return std::nullopt;
        return invalid("--tls-certificate (POSADA_TLS_CERTIFICATE)", "is required with --tls-key");
    }
    asio::ssl::context context(asio::ssl::context::tls_server);
    SSL_CTX_set_min_proto_version(context.native_handle(), TLS1_2_VERSION);
    // Without this callback, OpenSSL would ask the terminal for an encrypted key's password.
    context.set_password_callback([](std::size_t, auto) { return std::string(); });
    boost::system::error_code error;
    error = context.use_certificate_chain_file(files.certificate, error);
    if (error) return invalid("--tls-certificate (POSADA_TLS_CERTIFICATE)", "must be a certificate in PEM");
    error =
        context.use_private_key_file(files.key.empty() ? files.certificate : files.key, asio::ssl::context::pem, error);
    if (error || SSL_CTX_check_private_key(context.native_handle()) != 1) {
        return invalid("--tls-key (POSADA_TLS_KEY)", "must be that certificate's key in PEM, without a password");
    }
    return context;
}

/// A client's socket, with or without TLS, and the deadline for its current read or write. The server checks all
/// deadlines a few times a second, which is far cheaper than a timer for each read and write.
class ClientSocket {
public:
    using Error = boost::system::error_code;
    using Deadline = std::chrono::steady_clock::time_point;
    using Transferred = asio::awaitable<std::tuple<Error, std::size_t>>;

    ClientSocket(asio::ip::tcp::socket socket, ConnectionSlots::Slot slot, std::optional<asio::ssl::context>& tls)
        : socket_(std::move(socket)), slot_(std::move(slot)) {
        Error gone;
        gone = socket_.set_option(asio::ip::tcp::no_delay(true), gone);
        peer_ = IpAddress::parse(socket_.remote_endpoint(gone).address().to_string()).value_or(IpAddress{});
        if (tls) tls_.emplace(socket_, *tls);
    }
    ClientSocket(const ClientSocket&) = delete;
    ClientSocket& operator=(const ClientSocket&) = delete;
    ~ClientSocket() = default;

    [[nodiscard]] IpAddress peer() const { return peer_; }
    [[nodiscard]] bool has_slot() const { return slot_ != nullptr; }
    asio::any_io_executor executor() { return socket_.get_executor(); }

    asio::awaitable<bool> handshake() {
        if (!tls_) co_return true;
        const auto [error] = co_await tls_->async_handshake(asio::ssl::stream_base::server, with_error);
        co_return !error;
    }
    Transferred read_some(asio::mutable_buffer space) {
        return tls_ ? tls_->async_read_some(space, with_error) : socket_.async_read_some(space, with_error);
    }
    Transferred write(asio::const_buffer bytes) {
        return tls_ ? asio::async_write(*tls_, bytes, with_error) : asio::async_write(socket_, bytes, with_error);
    }

    void set_timeout(std::chrono::milliseconds time) { deadline_ = std::chrono::steady_clock::now() + time; }
    void set_deadline(Deadline deadline) { deadline_ = deadline; }
    void close_if_overdue(Deadline now) {
        if (now > deadline_) close();
    }
    void stop_sending() {
        Error gone;
        gone = socket_.shutdown(asio::ip::tcp::socket::shutdown_send, gone);
    }
    /// Closes so that the client sees an error, and not the end of the data.
    void reset() {
        Error gone;
        gone = socket_.set_option(asio::socket_base::linger(true, 0), gone);
        close();
    }

    void close() {
        slot_.reset();
        Error gone;
        gone = socket_.close(gone);
    }

private:
    asio::ip::tcp::socket socket_;
    /// The slot is released before the socket closes, because the client may reconnect as soon as it sees the close.
    ConnectionSlots::Slot slot_;
    std::optional<asio::ssl::stream<asio::ip::tcp::socket&>> tls_;
    IpAddress peer_;
    Deadline deadline_ = Deadline::max();
};

}  // namespace posada::http::transport
