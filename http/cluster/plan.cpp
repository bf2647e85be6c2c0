#include "http/cluster/plan.hpp"

#include <algorithm>

namespace posada::http::cluster {

std::set<Partition> partitions_to_hold(const NodeStatus& self, const Assignment& assignment,
                                       std::span<const NodeStatus> peers, int partitions) {
    if (assignment) return *assignment;
    const bool senior =
        std::ranges::all_of(peers, [&](const NodeStatus& peer) { return peer.leaving || self.id < peer.id; });

    std::set<Partition> plan;
    for (Partition partition = 0; partition < partitions; ++partition) {
        const auto holds = [&](const NodeStatus& node) { return std::ranges::count(node.holds, partition) > 0; };
        const auto has_better_claim = [&](const NodeStatus& peer) {
            return holds(peer) && (!holds(self) || peer.assigned || peer.id < self.id);
        };
        if ((holds(self) || senior) && std::ranges::none_of(peers, has_better_claim)) plan.insert(partition);
    }
    return plan;
}

}  // namespace posada::http::cluster
