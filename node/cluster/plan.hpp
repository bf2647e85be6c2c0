#pragma once

#include <span>

#include "infra/log/kafka_group.hpp"
#include "node/cluster/protocol.hpp"

namespace posada::cluster {

/// The partitions that a node should hold: those that the consumer group gave it, once a node that is leaving has let
/// go of them. Without a word from the group, as at the start or on the embedded log, it keeps what nobody has a better
/// claim to, and the node that has run longest takes the rest. A wrong plan only costs time; fencing is what keeps two
/// holders from selling one room.
std::set<Partition> partitions_to_hold(const NodeStatus& self, const Assignment& assignment,
                                       std::span<const NodeStatus> peers, int partitions);

/// Whether a node that has left the group holds a partition which the group has yet to give to another.
bool awaits_successors(const NodeStatus& self, std::span<const NodeStatus> peers);

}  // namespace posada::cluster
