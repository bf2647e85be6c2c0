#include <sys/resource.h>

#include <csignal>
#include <thread>

#include "cli/first_start.hpp"
#include "cli/node.hpp"
#include "cli/server_options.hpp"
#include "cli/subcommands.hpp"

namespace posada::cli {
namespace {

/// Holds SIGINT and SIGTERM back from every thread that starts after it, so that they can be waited for.
class StopSignals {
public:
    StopSignals() {
        ::sigemptyset(&signals_);
        for (const int signal : {SIGINT, SIGTERM, SIGHUP}) ::sigaddset(&signals_, signal);
        ::pthread_sigmask(SIG_BLOCK, &signals_, nullptr);
    }

    bool arrive_within(std::chrono::nanoseconds time) {
        const timespec timeout{.tv_sec = time.count() / std::nano::den, .tv_nsec = time.count() % std::nano::den};
        return ::sigtimedwait(&signals_, nullptr, &timeout) > 0;
    }

private:
    sigset_t signals_{};
};

/// Whatever is still going on then is cut off as a crash would cut it, which loses nothing that was confirmed.
void exit_within(std::chrono::seconds time) {
    std::thread([time] {
        std::this_thread::sleep_for(time);
        logging::warn("stopping is taking too long, so the process ends here");
        std::_Exit(exit_status::ok);
    }).detach();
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
    StopSignals stop;
    allow_many_connections();
    const auto storage = TRY(open_storage(arguments));
    const auto node = TRY(Node::start(storage.settings));
    for (bool welcomed = false; !stop.arrive_within(welcomed ? 1h : 10ms);) {
        if (welcomed || !node->ready()) continue;
        print_welcome(storage.settings, node->port());
        welcomed = true;
    }
    logging::info("stopping");
    exit_within(9s);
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
