#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include <csignal>

#include "tests/support/environment.hpp"

int main(int argc, char** argv) {
    std::ignore = std::signal(SIGPIPE, SIG_IGN);
    const int status = doctest::Context(argc, argv).run();
    posada::test::tear_down();
    return status;
}
