#pragma once

#include "projections/projection.hpp"

namespace posada::projections {

struct PartitionStatus {
    /// The partition's number, from 0.
    Partition partition = 0;
    /// The position of the next event to apply.
    Position position;
    /// The number of events still to apply.
    std::int64_t lag = 0;
    /// Why the next event cannot be applied, or null.
    std::optional<std::string> error;
};
BOOST_DESCRIBE_STRUCT(PartitionStatus, (), (partition, position, lag, error))

BOOST_DEFINE_FIXED_ENUM_CLASS(ProjectionState, std::uint8_t, current, behind, stopped)

struct ProjectionStatus {
    /// The projection's name.
    std::string name;
    /// True for the copy that a rebuild is filling, which no read uses yet.
    bool rebuilding = false;
    /// Whether it has applied the whole log, has events left, or has met one that it cannot apply.
    ProjectionState state = ProjectionState::current;
    /// The number of events still to apply, in all partitions.
    std::int64_t lag = 0;
    /// How far it is in each partition.
    std::vector<PartitionStatus> partitions;
};
BOOST_DESCRIBE_STRUCT(ProjectionStatus, (), (name, rebuilding, state, lag, partitions))

/// Returns the status of the read models, of any rebuild of them, and of each projection that keeps its checkpoints in
/// the vault.
std::vector<ProjectionStatus> projection_statuses(pg::Connection& db, const LogPoint& log_end, int partitions);

// These record and clear the error of an event that a Follower cannot apply. Neither throws, because the record is only
// for people to read.
void record_stop(pg::Connection& db, const Projection& projection, Partition partition, Position position,
                 std::string_view error);
void clear_stop(pg::Connection& db, const Projection& projection, Partition partition);

/// The lag of the mail projection, which `projection_statuses` lists only if it has stopped.
std::int64_t events_waiting_for_mail(pg::Connection& db, const LogPoint& log_end, int partitions);

}  // namespace posada::projections
