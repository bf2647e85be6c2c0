#pragma once

#include <deque>
#include <map>
#include <memory>

#include "commands/writer/partition_thread.hpp"
#include "infra/background_task.hpp"
#include "infra/freshness.hpp"
#include "node/cluster/protocol.hpp"

namespace posada::outbound {
class Transfer;
}

namespace posada::cluster {

class Peer;

/// Tracks the other nodes that run commands, and forwards commands to them. The list of nodes is in the vault; while
/// the vault is down, the last list read is used.
class Peers final : public commands::Forwarder {
public:
    Peers(const std::string& database_url, const vault::Secrets& secrets, Freshness& freshness, int partitions);
    ~Peers() override;

    [[nodiscard]] NodeId own_id() const { return own_id_; }
    [[nodiscard]] const PeerCipher& seal() const { return cipher_; }
    /// Starts polling the list of nodes. If `own_url` is given, this node is added to the list.
    void join(std::optional<std::string> own_url);
    void leave();

    /// The statuses of the peers that respond. It returns nothing until every listed peer has either responded or been
    /// declared unreachable.
    [[nodiscard]] std::optional<std::vector<NodeStatus>> statuses() const;

    [[nodiscard]] bool reaches(Partition partition) const override;
    commands::Outcomes forward(Partition partition, std::span<const commands::CommandRequest> requests) override;

private:
    void follow_list();
    [[nodiscard]] std::vector<std::shared_ptr<Peer>> all() const;
    [[nodiscard]] std::shared_ptr<Peer> holder_of(Partition partition) const;
    void note_written(Partition partition, const commands::CommandResult& result);

    NodeId own_id_;
    PeerCipher cipher_;
    Freshness& freshness_;
    pg::Pool db_;
    /// A transfer for each partition's thread.
    std::vector<std::unique_ptr<outbound::Transfer>> transfers_;
    std::optional<std::string> own_url_;
    std::chrono::steady_clock::time_point announced_at_;

    mutable std::mutex mutex_;
    std::map<NodeId, std::shared_ptr<Peer>> peers_;
    std::optional<BackgroundTask> thread_;
};

}  // namespace posada::cluster
