#pragma once

#include <deque>

#include "infra/background.hpp"
#include "projections/follower.hpp"

namespace posada::projections {

/// Keeps a projection up with the log, on a thread for each partition, until it is destroyed.
class Runner {
public:
    /// `linger` is called between batches, and may block to let the next one gather.
    Runner(Projection& projection, EventLog& log, const std::string& database_url,
           const std::function<void()>& linger = nullptr);

private:
    std::deque<Follower> followers_;
    std::deque<Background> threads_;
};

}  // namespace posada::projections
