#include <csignal>

#include "cli/subcommands.hpp"

// jemalloc reads its options from this name. A burst of requests, or a snapshot, leaves much memory free, which a
// thread then gives back to the system within a second.
const char* malloc_conf = "background_thread:true,dirty_decay_ms:1000";  // NOLINT(*-internal-linkage)

int main(int argc, char** argv) {
    // A peer that has hung up is an error on that one write, not a reason to die.
    std::ignore = std::signal(SIGPIPE, SIG_IGN);
    const std::span words(argv, static_cast<std::size_t>(argc));
    return posada::cli::run(posada::cli::subcommands(), {words.begin() + 1, words.end()});
}
