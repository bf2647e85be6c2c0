#include <csignal>

#include "cli/subcommands.hpp"

int main(int argc, char** argv) {
    // A peer that has hung up is an error on that one write, not a reason to die.
    std::ignore = std::signal(SIGPIPE, SIG_IGN);
    const std::span words(argv, static_cast<std::size_t>(argc));
    return posada::cli::run(posada::cli::subcommands(), {words.begin() + 1, words.end()});
}
