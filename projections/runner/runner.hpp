#pragma once

#include <deque>

#include "infra/background_task.hpp"
#include "projections/runner/follower.hpp"

namespace posada::projections {

/// Keeps a projection up to date with the log until it is destroyed, using a thread for each partition. Nodes that run
/// the same projection share the partitions between them.
class Runner {
public:
    /// `between_batches` is called after each batch, and may block to let events accumulate for the next.
    Runner(Projection& projection, EventLog& log, const std::string& database_url,
           const std::function<void()>& between_batches = nullptr);

    /// Why some partition's events cannot be applied on this node, if they cannot.
    [[nodiscard]] std::optional<std::string> failure() const;

private:
    std::atomic<int> led_ = 0;
    std::deque<Leadership> leaderships_;
    std::deque<Follower> followers_;
    std::deque<BackgroundTask> threads_;
};

}  // namespace posada::projections
