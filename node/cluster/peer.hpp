#pragma once

#include <mutex>

#include "infra/background_task.hpp"
#include "infra/outbound/transfer.hpp"
#include "node/cluster/protocol.hpp"

namespace posada::cluster {

/// Another node that runs commands. A background thread polls its status.
class Peer {
public:
    static constexpr std::chrono::milliseconds pause_between_statuses{200};

    Peer(vault::NodeAddress address, const PeerCipher& seal);

    /// The peer's latest status, or nothing if it is not responding.
    [[nodiscard]] std::optional<NodeStatus> status() const;
    /// Whether the peer has either responded or been declared unreachable at least once.
    [[nodiscard]] bool status_known() const { return status_known_; }
    void ask_now() { thread_.wake(); }

    /// Forwards encoded command requests, and returns their outcomes. An empty list means that the peer certainly did
    /// not run them. An error means that their outcome is unknown.
    Result<std::vector<std::string>> send(outbound::Transfer& transfer, Partition partition,
                                          std::vector<std::string> orders);

private:
    struct Exchange {
        std::optional<PeerReply> reply;
        /// Whether any part of the request may have been sent.
        bool sent = false;
        bool timed_out = false;
    };
    Exchange exchange(outbound::Transfer& transfer, const PeerRequest& request, std::chrono::milliseconds time_limit);
    BackgroundTask::Pause ask_for_status();
    void note(std::optional<NodeStatus> status);

    vault::NodeAddress address_;
    const PeerCipher& cipher_;
    mutable std::mutex mutex_;
    std::optional<NodeStatus> status_;
    std::atomic<bool> status_known_ = false;
    int timeouts_ = 0;
    outbound::Transfer asking_{{}, {}};
    BackgroundTask thread_;
};

}  // namespace posada::cluster
