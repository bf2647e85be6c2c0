#pragma once

#include <atomic>
#include <chrono>

#include "projections/projection.hpp"

namespace posada::projections {

/// Decides whether this node is the one that runs a projection on a partition, by advisory locks on the follower's
/// own connection. The checkpoint is what keeps two runners safe; this keeps them from doing everything twice.
class Leadership {
public:
    /// `led` counts the projection's partitions that this node leads. Nodes take even shares.
    Leadership(const Projection& projection, Partition partition, int partitions, std::atomic<int>& led);

    /// Takes the lead, keeps it or hands it on. It asks the database only now and then.
    bool leads(pg::Connection& db);
    /// The connection has gone, and its locks with it.
    void forget();

private:
    void set_leading(bool leading);

    std::string key_;
    Partition partition_;
    int partitions_;
    std::atomic<int>& led_;
    bool standing_ = false;
    bool leading_ = false;
    std::chrono::steady_clock::time_point asked_at_;
};

}  // namespace posada::projections
