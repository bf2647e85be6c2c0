#include <sys/resource.h>

#include <csignal>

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

void allow_many_connections() {
    rlimit descriptors{};
    ::getrlimit(RLIMIT_NOFILE, &descriptors);
    descriptors.rlim_cur = std::min<rlim_t>(descriptors.rlim_max, 65536);
    ::setrlimit(RLIMIT_NOFILE, &descriptors);
}

void print_welcome(const Settings& settings, int port) {
    const auto host = settings.listen.is_v4() ? settings.listen.text() : '[' + settings.listen.text() + ']';
    const auto url = fmt::format("http://{}:{}", host, port);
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
    while (!node->ready()) {
        if (stop.arrive_within(10ms)) return exit_status::ok;
    }
    print_welcome(storage.settings, node->port());
    while (!stop.arrive_within(1h)) {
    }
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
