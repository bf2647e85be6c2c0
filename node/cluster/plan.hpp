#pragma once

#include <span>

#include "infra/log/kafka_group.hpp"
#include "node/cluster/protocol.hpp"

namespace posada::cluster {

/// Returns the partitions that a node should hold. These are the ones that the consumer group assigned to it, except
/// any that a leaving node has yet to release. With no assignment (at start-up, or on the embedded log), a node keeps
/// the partitions that no other has a better claim to, and the oldest node takes the rest. A wrong plan only costs
/// time, because fencing is what stops two holders from selling the same room.
std::set<Partition> partitions_to_hold(const NodeStatus& self, const GroupAssignment& assignment,
                                       std::span<const NodeStatus> peers, int partitions);

/// Whether this node, which is leaving the group, holds a partition that the group has yet to assign to another node.
bool awaits_successors(const NodeStatus& self, std::span<const NodeStatus> peers);

}  // namespace posada::cluster
