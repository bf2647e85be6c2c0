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

/// The other nodes that run commands, and the way to them. The vault lists them; while it is down, the last list holds.
class Peers final : public commands::Forwarder {
public:
    Peers(const std::string& database_url, const vault::Secrets& secrets, Freshness& freshness, int partitions);
    ~Peers() override;

    [[nodiscard]] NodeId own_id() const { return own_id_; }
    [[nodiscard]] const PeerCipher& seal() const { return seal_; }
    /// Starts to follow the list, with this node on it if it has a URL.
    void join(std::optional<std::string> own_url);
    void leave();

    /// Of those that answer. Empty while one that is listed has yet to be heard or given up on.
    [[nodiscard]] std::optional<std::vector<NodeStatus>> statuses() const;

    [[nodiscard]] bool reaches(Partition partition) const override;
    commands::Outcomes forward(Partition partition, std::span<const commands::CommandRequest> requests) override;

private:
    void follow_list();
    [[nodiscard]] std::vector<std::shared_ptr<Peer>> all() const;
    [[nodiscard]] std::shared_ptr<Peer> holder_of(Partition partition) const;
    void note_written(Partition partition, const commands::CommandResult& result);

    NodeId own_id_;
    PeerCipher seal_;
    Freshness& freshness_;
    pg::Pool db_;
    /// One for each partition's thread.
    std::vector<std::unique_ptr<outbound::Transfer>> transfers_;
    std::optional<std::string> own_url_;
    std::chrono::steady_clock::time_point announced_at_;

    mutable std::mutex mutex_;
    std::map<NodeId, std::shared_ptr<Peer>> peers_;
    std::optional<BackgroundTask> thread_;
};

}  // namespace posada::cluster
