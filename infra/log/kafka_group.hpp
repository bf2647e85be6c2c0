#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <set>

#include "infra/log/kafka_log.hpp"

namespace posada {

/// The partitions that the group has assigned to this member. It is empty while the member is not in the group.
using GroupAssignment = std::optional<std::set<Partition>>;

/// Membership of the consumer group that assigns partitions to nodes. It reads no record and commits no offset.
class KafkaGroup {
public:
    /// Members get partitions in the order of their names. `on_change` is called on the group's own thread.
    static Result<std::unique_ptr<KafkaGroup>> join(KafkaTarget target, const std::string& member_name,
                                                    std::function<void(GroupAssignment)> on_change);
    /// Leaves the group, so that the other members need not wait for this member's session to time out.
    virtual ~KafkaGroup() = default;
};

}  // namespace posada
