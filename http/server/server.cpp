#include "http/server.hpp"

#include <boost/asio/co_spawn.hpp>
#include <boost/asio/detached.hpp>

#include <deque>
#include <thread>

#include "http/server/session.hpp"

namespace posada::http {
namespace {

using namespace transport;

/// One I/O thread and the connections assigned to it.
class IoThread {
public:
    IoThread(Application& application, ServerLimits limits, std::optional<asio::ssl::context>& tls)
        : shared{.application = application, .limits = limits, .tls = tls} {
        asio::co_spawn(shared.io, close_overdue_sessions(), asio::detached);
        thread_ = std::jthread([this] { shared.io.run(); });
    }

    /// Asks the thread to stop. It ends once its requests in progress have been answered.
    void stop() {
        asio::post(shared.io, [this] {
            shared.stopping = true;
            tick_.cancel();
            for (auto* session : shared.sessions) session->interrupt();
        });
    }

    Shared shared;

private:
    awaitable<void> close_overdue_sessions() {
        while (!shared.stopping || !shared.sessions.empty()) {
            tick_.expires_after(std::chrono::milliseconds(shared.stopping ? 2 : 200));
            co_await tick_.async_wait(with_error);
            const auto now = SteadyClock::now();
            for (auto* session : shared.sessions) session->close_if_overdue(now);
        }
    }

    asio::steady_timer tick_{shared.io};
    std::jthread thread_;
};

class BeastServer final : public Server {
public:
    BeastServer(const tcp::endpoint& endpoint, Application& application, ServerLimits limits,
                std::optional<asio::ssl::context> tls)
        : tls_(std::move(tls)),
          slots_(limits.connections),
          acceptor_(accept_context_, endpoint),
          port_(acceptor_.local_endpoint().port()) {
        while (threads_.size() < limits.threads) threads_.emplace_back(application, limits, tls_);
        asio::co_spawn(accept_context_, accept(), asio::detached);
        accept_thread_ = std::jthread([this] { accept_context_.run(); });
    }

    ~BeastServer() override {  // NOLINT(bugprone-exception-escape): only if memory has run out
        asio::post(accept_context_, [this] { acceptor_.close(); });
        accept_thread_.join();
        for (auto& thread : threads_) thread.stop();
    }

    [[nodiscard]] int port() const override { return port_; }

private:
    awaitable<void> accept() {
        for (std::size_t turn = 0; acceptor_.is_open(); ++turn) {
            auto& shared = threads_[turn % threads_.size()].shared;
            const asio::any_io_executor executor = shared.io.get_executor();
            auto [error, socket] = co_await acceptor_.async_accept(executor, with_error);
            if (!error) {
                // Slots are taken in order of arrival, so that at the limit it is the new connection that is rejected.
                asio::co_spawn(shared.io, Session::run(std::move(socket), slots_.take(), &shared), asio::detached);
            } else if (acceptor_.is_open()) {
                // The process has most likely run out of file descriptors. Retrying at once would spin.
                asio::steady_timer pause(accept_context_, std::chrono::milliseconds(50));
                co_await pause.async_wait(with_error);
            }
        }
    }

    std::optional<asio::ssl::context> tls_;
    ConnectionSlots slots_;
    asio::io_context accept_context_{1};
    tcp::acceptor acceptor_;
    int port_;
    std::deque<IoThread> threads_;
    std::jthread accept_thread_;
};

}  // namespace

Result<std::unique_ptr<Server>> Server::listen(IpAddress address, int port, Application& application,
                                               ServerLimits limits, const TlsFiles& tls) {
    auto context = TRY(tls_context(tls));
    try {
        const tcp::endpoint endpoint(asio::ip::make_address(address.text()), static_cast<std::uint16_t>(port));
        return std::make_unique<BeastServer>(endpoint, application, limits, std::move(context));
    } catch (const boost::system::system_error& error) {
        return refuse(Code::unavailable,
                      fmt::format("cannot listen on {} port {}: {}", address.text(), port, error.code().message()));
    }
}

}  // namespace posada::http
