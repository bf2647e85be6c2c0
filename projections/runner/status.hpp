#pragma once

#include "projections/projection.hpp"

namespace posada::projections {

struct PartitionStatus {
    Partition partition = 0;
    /// The next event to apply.
    Position position;
    /// How many events wait.
    std::int64_t lag = 0;
    /// Why that next event cannot be applied.
    std::optional<std::string> error;
};
BOOST_DESCRIBE_STRUCT(PartitionStatus, (), (partition, position, lag, error))

BOOST_DEFINE_FIXED_ENUM_CLASS(ProjectionState, std::uint8_t, current, behind, stopped)

struct ProjectionStatus {
    std::string name;
    /// It is the copy that a rebuild is filling, and no read uses it yet.
    bool rebuilding = false;
    ProjectionState state = ProjectionState::current;
    std::int64_t lag = 0;
    std::vector<PartitionStatus> partitions;
};
BOOST_DESCRIBE_STRUCT(ProjectionStatus, (), (name, rebuilding, state, lag, partitions))

/// The read models, any rebuild of them, and each projection that keeps its checkpoints in the vault.
std::vector<ProjectionStatus> projection_statuses(pg::Connection& db, const LogPoint& log_end, int partitions);

// A Follower's notes on the event that it cannot apply. Neither throws: the notes are only for people to read.
void record_stop(pg::Connection& db, const Projection& projection, Partition partition, Position position,
                 std::string_view error);
void clear_stop(pg::Connection& db, const Projection& projection, Partition partition);

}  // namespace posada::projections
