#pragma once

#include <deque>

#include "infra/background_task.hpp"
#include "projections/runner/follower.hpp"

namespace posada::projections {

/// Keeps a projection up with the log, on a thread for each partition, until it is destroyed. The nodes that run
/// one share the partitions between them.
class Runner {
public:
    /// `between_batches` is called between batches, and may block to let the next one gather.
    Runner(Projection& projection, EventLog& log, const std::string& database_url,
           const std::function<void()>& between_batches = nullptr);

private:
    std::atomic<int> led_ = 0;
    std::deque<Leadership> leaderships_;
    std::deque<Follower> followers_;
    std::deque<BackgroundTask> threads_;
};

}  // namespace posada::projections
