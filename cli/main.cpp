#include <csignal>

#include "cli/subcommands.hpp"

// jemalloc reads its options from this variable. A burst of requests or a snapshot leaves much memory free, and a
// background thread then returns it to the system within a second.
const char* malloc_conf =
    "background_thread:true,dirty_decay_ms:1000,oversize_threshold:0";  // NOLINT(*-internal-linkage)

int main(int argc, char** argv) {
    // Writing to a closed connection should fail that write, not kill the process.
    std::ignore = std::signal(SIGPIPE, SIG_IGN);
    const std::span words(argv, static_cast<std::size_t>(argc));
    return posada::cli::run(posada::cli::subcommands(), {words.begin() + 1, words.end()});
}
