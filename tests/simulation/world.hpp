#pragma once

#include "tests/simulation/history.hpp"

namespace posada::simulation {

struct Run {
    History history;
    /// Every record that reached the log, and every answer, a line each. A seed always gives the same.
    std::string trace;
};

/// Three real writers fight over one partition, where guests race for two rooms, while a real reader follows.
Run simulate(std::uint64_t seed);

}  // namespace posada::simulation
