#include "node/cluster/plan.hpp"

#include <algorithm>

namespace posada::cluster {
namespace {

bool is_held_by(const NodeStatus& node, Partition partition) {
    return std::ranges::count(node.holds, partition) > 0;
}

std::set<Partition> without_those_being_handed_over(std::set<Partition> granted, std::span<const NodeStatus> peers) {
    std::erase_if(granted, [&](Partition partition) {
        return std::ranges::any_of(peers,
                                   [&](const NodeStatus& peer) { return peer.leaving && is_held_by(peer, partition); });
    });
    return granted;
}

}  // namespace

std::set<Partition> partitions_to_hold(const NodeStatus& self, const GroupAssignment& assignment,
                                       std::span<const NodeStatus> peers, int partitions) {
    if (assignment) return without_those_being_handed_over(*assignment, peers);
    const bool senior =
        std::ranges::all_of(peers, [&](const NodeStatus& peer) { return peer.leaving || self.id < peer.id; });

    std::set<Partition> plan;
    for (Partition partition = 0; partition < partitions; ++partition) {
        const auto holds = [&](const NodeStatus& node) { return is_held_by(node, partition); };
        const auto has_better_claim = [&](const NodeStatus& peer) {
            return holds(peer) && (!holds(self) || peer.assigned || peer.id < self.id);
        };
        if ((holds(self) || senior) && std::ranges::none_of(peers, has_better_claim)) plan.insert(partition);
    }
    return plan;
}

bool awaits_successors(const NodeStatus& self, std::span<const NodeStatus> peers) {
    bool any_in_group = false;
    std::set<Partition> granted;
    for (const auto& peer : peers) {
        if (peer.leaving || !peer.assigned) continue;
        any_in_group = true;
        granted.insert(peer.granted.begin(), peer.granted.end());
    }
    return any_in_group && std::ranges::any_of(self.holds, [&](Partition held) { return !granted.contains(held); });
}

}  // namespace posada::cluster
