#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <set>

#include "infra/log/kafka_log.hpp"

namespace posada {

/// The partitions that the group has given this member. Empty while it is not in the group.
using Assignment = std::optional<std::set<Partition>>;

/// A seat in the consumer group that shares the partitions out. It reads no record and commits no offset.
class KafkaGroup {
public:
    /// Members get partitions in the order of their names. `on_change` is called on the group's own thread.
    static Result<std::unique_ptr<KafkaGroup>> join(KafkaTarget target, const std::string& member_name,
                                                    std::function<void(Assignment)> on_change);
    /// Leaves, so that the others need not wait for its session to run out.
    virtual ~KafkaGroup() = default;
};

}  // namespace posada
