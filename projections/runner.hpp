#pragma once

#include <deque>

#include "infra/background.hpp"
#include "projections/follower.hpp"

namespace posada::projections {

/// Keeps a projection up with the log, on a thread for each partition, until it is destroyed.
class Runner {
public:
    Runner(Projection& projection, EventLog& log, const std::string& database_url);

private:
    std::deque<Follower> followers_;
    std::deque<Background> threads_;
};

}  // namespace posada::projections
