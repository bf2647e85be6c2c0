#pragma once

#include <atomic>
#include <chrono>

#include "projections/projection.hpp"

namespace posada::projections {

/// Decides whether this node runs a projection on a partition, using advisory locks on the follower's own connection.
/// The checkpoint already makes two runners safe; this only stops them from doing the work twice.
class Leadership {
public:
    /// `led` counts the projection's partitions that this node leads. The nodes share the partitions evenly.
    Leadership(const Projection& projection, Partition partition, int partitions, std::atomic<int>& led);

    /// Takes, keeps or gives up the lead, and returns whether this node has it. A leader checks with the database only
    /// once a second.
    bool leads(pg::Connection& db);
    /// Resets the state after the connection, and with it the locks, has been lost.
    void forget();

private:
    void set_leading(bool leading);

    std::string key_;
    Partition partition_;
    int partitions_;
    std::atomic<int>& led_;
    bool is_candidate_ = false;
    bool leading_ = false;
    std::chrono::steady_clock::time_point asked_at_;
};

}  // namespace posada::projections
