#include <sys/resource.h>

#include <csignal>
#include <future>
#include <thread>

#include "cli/server_options.hpp"
#include "cli/subcommands.hpp"
#include "node/first_start.hpp"
#include "node/node.hpp"

namespace posada::cli {
namespace {

/// After this timeout the process exits as if it had crashed, which loses nothing that was confirmed.
constexpr std::chrono::seconds max_time_to_stop{9};

/// Blocks SIGINT, SIGTERM and SIGHUP in every thread that starts after this call. The future is ready once one arrives.
/// The process then ends within `max_time_to_stop`, even if it is still starting.
std::future<void> watch_for_stop_signal() {
    sigset_t signals{};
    ::sigemptyset(&signals);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) ::sigaddset(&signals, signal);
    ::pthread_sigmask(SIG_BLOCK, &signals, nullptr);

    std::promise<void> promise;
    auto arrived = promise.get_future();
    std::thread([signals, promise = std::move(promise)]() mutable {
        int signal = 0;
        ::sigwait(&signals, &signal);
        promise.set_value();
        std::this_thread::sleep_for(max_time_to_stop);
        logging::warn("stopping is taking too long, so the process ends here");
        std::_Exit(exit_status::ok);
    }).detach();
    return arrived;
}

void allow_many_connections() {
    rlimit descriptors{};
    ::getrlimit(RLIMIT_NOFILE, &descriptors);
    descriptors.rlim_cur = std::min<rlim_t>(descriptors.rlim_max, 65536);
    ::setrlimit(RLIMIT_NOFILE, &descriptors);
}

void print_welcome(const Settings& settings, int port) {
    const auto url =
        fmt::format("{}://{}:{}", settings.tls_certificate.empty() ? "http" : "https", settings.listen.in_url(), port);
    const auto arrival = std::chrono::floor<Days>(system_now()) + Days(30);
    fmt::print(
        "Posada is ready at {0}, and its API reference at {0}/docs. Try:\n"
        "  curl '{0}/api/v1/offers?checkIn={1}&checkOut={2}&adults=2'\n",
        url, to_text(arrival), to_text(arrival + Days(2)));
    std::ignore = std::fflush(stdout);
}

Result<int> serve(const Arguments& arguments) {
    using namespace std::chrono_literals;
    const auto stop = watch_for_stop_signal();
    allow_many_connections();
    const auto storage = TRY(open_storage(arguments));
    const auto node = TRY(node::Node::start(storage.settings));
    while (!node->ready()) {
        if (stop.wait_for(10ms) == std::future_status::ready) return exit_status::ok;
    }
    print_welcome(storage.settings, node->port());
    stop.wait();
    logging::info("stopping");
    return exit_status::ok;
}

}  // namespace

void add_serve(Subcommands& all) {
    all.push_back({.name = "serve",
                   .help = "Run the server until SIGINT or SIGTERM",
                   .options = setting_options(),
                   .run = serve});
}

}  // namespace posada::cli
