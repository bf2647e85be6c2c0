#pragma once

#include "infra/log/kafka_group.hpp"
#include "infra/settings.hpp"
#include "node/cluster/peer_port.hpp"
#include "node/cluster/peers.hpp"

namespace posada::cluster {

/// This node's membership of the cluster. It keeps telling the command bus which partitions to hold. A node that runs
/// no commands only polls the others. A single node is a cluster of one.
class Membership {
public:
    static Result<std::unique_ptr<Membership>> join(const Settings& settings, Peers& peers, commands::CommandBus& bus,
                                                    Freshness& freshness);
    /// Finishes the commands that this node has accepted, and hands its partitions over.
    ~Membership();

private:
    Membership(Peers& peers, commands::CommandBus& bus, Freshness& freshness);

    Result<> join_group(const Settings& settings);
    void leave_group();
    BackgroundTask::Pause follow_plan();
    [[nodiscard]] NodeStatus status() const;

    Peers& peers_;
    commands::CommandBus& bus_;
    Freshness& freshness_;
    std::atomic<bool> leaving_ = false;
    mutable std::mutex mutex_;
    GroupAssignment assignment_;
    std::optional<BackgroundTask> planner_;

    PeerPort port_;
    std::unique_ptr<http::Server> server_;
    std::unique_ptr<KafkaGroup> group_;
};

}  // namespace posada::cluster
