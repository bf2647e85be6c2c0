#pragma once

#include <deque>
#include <set>

#include "commands/writer/command_bus.hpp"
#include "http/server.hpp"
#include "node/cluster/protocol.hpp"

namespace posada::cluster {

/// Serves peer requests: it reports this node's status, and runs the commands that other nodes forward. Its server has
/// one thread.
class PeerPort final : public http::Application {
public:
    PeerPort(const PeerCipher& seal, commands::CommandBus& bus, std::function<NodeStatus()> status)
        : cipher_(seal), bus_(bus), status_(std::move(status)) {}

    void admit(const http::Request& head, http::Done<http::BodyPolicy> done) override;
    void serve(http::Request request, http::Done<http::Response> done) override;
    void pull(const std::function<http::Chunk()>& stream, http::Done<http::Chunk> done) override { done(stream()); }

private:
    Result<PeerRequest> accept(const http::Request& request);
    [[nodiscard]] bool can_run(const PeerRequest& peer_request) const;
    void run(const PeerRequest& peer_request, http::Done<http::Response> done);
    [[nodiscard]] http::Response reply(Uuid id, std::vector<std::string> outcomes) const;

    const PeerCipher& cipher_;
    commands::CommandBus& bus_;
    std::function<NodeStatus()> status_;
    /// The ids of recent requests with commands, so that a duplicate is not run. Each is kept while its sender could
    /// still be waiting.
    std::set<Uuid> seen_;
    std::deque<std::pair<std::chrono::steady_clock::time_point, Uuid>> seen_by_age_;
};

}  // namespace posada::cluster
