#include "node/cluster/peers.hpp"

#include <algorithm>
#include <ranges>

#include "commands/writer/request_codec.hpp"
#include "infra/crypto.hpp"
#include "infra/logging.hpp"
#include "node/cluster/peer.hpp"

namespace posada::cluster {
namespace {

/// No more commands are added to a peer request once it has this many bytes.
constexpr std::size_t usual_forward_bytes = std::size_t{4} << 20U;

std::vector<std::string> encode_some(std::span<const commands::CommandRequest> requests) {
    std::vector<std::string> encoded;
    for (std::size_t bytes = 0; encoded.size() < requests.size() && bytes < usual_forward_bytes;) {
        bytes += encoded.emplace_back(commands::encode_request(requests[encoded.size()])).size();
    }
    return encoded;
}

bool is_among(Partition partition, const std::vector<Partition>& partitions) {
    return std::ranges::find(partitions, partition) != partitions.end();
}

}  // namespace

Peers::Peers(const std::string& database_url, const vault::Secrets& secrets, Freshness& freshness, int partitions)
    : own_id_(crypto::new_id<NodeId>()),
      cipher_(secrets),
      freshness_(freshness),
      db_(database_url, "SET statement_timeout = '3s'", 1),
      transfers_(partitions) {}

Peers::~Peers() = default;

void Peers::join(std::optional<std::string> own_url) {
    own_url_ = std::move(own_url);
    follow_list();
    thread_.emplace("listing the other nodes", [this] {
        follow_list();
        return BackgroundTask::Pause(200);
    });
}

void Peers::leave() {
    thread_.reset();
    try {
        if (own_url_) vault::withdraw_node(db_, own_id_);
    } catch (const pg::Error& error) {
        logging::warn("this node stays listed for a while: {}", error.what());
    }
}

void Peers::follow_list() {
    // Announce before listing, so that if two nodes start together at least one sees the other.
    if (const auto now = std::chrono::steady_clock::now();
        own_url_ && now - announced_at_ > vault::node_listing_time / 6) {
        vault::announce_node(db_, {.id = own_id_, .url = *own_url_});
        announced_at_ = now;
    }
    const auto listed = vault::list_nodes(db_);

    // This keeps removed peers alive until the lock is released, because destroying a peer waits for its thread.
    std::map<NodeId, std::shared_ptr<Peer>> before;
    const std::scoped_lock lock(mutex_);
    before = peers_;
    std::erase_if(peers_, [&](const auto& peer) {
        return std::ranges::count(listed, peer.first, &vault::NodeAddress::id) == 0 && !peer.second->status();
    });
    for (const auto& node : listed) {
        if (node.id != own_id_ && !peers_.contains(node.id)) peers_[node.id] = std::make_shared<Peer>(node, cipher_);
    }
}

std::vector<std::shared_ptr<Peer>> Peers::all() const {
    const std::scoped_lock lock(mutex_);
    const auto each = std::views::values(peers_);
    return {each.begin(), each.end()};
}

std::optional<std::vector<NodeStatus>> Peers::statuses() const {
    std::vector<NodeStatus> answering;
    for (const auto& peer : all()) {
        if (!peer->status_known()) return std::nullopt;
        if (auto status = peer->status()) answering.push_back(*std::move(status));
    }
    return answering;
}

bool Peers::reaches(Partition partition) const {
    const std::scoped_lock lock(mutex_);
    return std::ranges::any_of(peers_, [&](const auto& peer) {
        return is_among(partition, peer.second->status().value_or(NodeStatus{}).writes);
    });
}

std::shared_ptr<Peer> Peers::holder_of(Partition partition) const {
    std::shared_ptr<Peer> holder;
    for (const auto& peer : all()) {
        const auto status = peer->status();
        if (status && is_among(partition, status->holds) && (!holder || status->assigned)) holder = peer;
    }
    return holder;
}

commands::Outcomes Peers::forward(Partition partition, std::span<const commands::CommandRequest> requests) {
    const auto holder = holder_of(partition);
    if (!holder) {
        for (const auto& peer : all()) peer->ask_now();
        return {};
    }
    auto& transfer = transfers_.at(partition);
    if (!transfer) transfer = std::make_unique<outbound::Transfer>("", std::stop_token());

    auto encoded = encode_some(requests);
    const auto count = encoded.size();
    const auto replies = holder->send(*transfer, partition, std::move(encoded));
    commands::Outcomes outcomes;
    if (!replies) {
        outcomes.assign(count, std::unexpected(replies.error()));
        return outcomes;
    }
    for (const auto& reply : *replies | std::views::take(count)) {
        auto decoded = commands::decode_outcome(reply);
        outcomes.push_back(decoded
                               ? *std::move(decoded)
                               : refuse(Code::outcome_unknown, "The answer of the partition's node cannot be read."));
        if (outcomes.back()) note_written(partition, *outcomes.back());
    }
    return outcomes;
}

/// Records a forwarded write, so that reads on this node wait for it as they would for a local write.
void Peers::note_written(Partition partition, const commands::CommandResult& result) {
    const auto end = result.position.at(partition);
    // An edit may have moved the lodging out of a spot that the result does not name. In that case `topics` stays
    // empty, which means every topic.
    const auto changes_listings = [](const Fact& fact) { return invalidated_by(fact).listings; };
    std::vector<Uuid> topics;
    if (result.lodging && std::ranges::none_of(result.facts, changes_listings)) {
        for (const auto& fact : result.facts) add_stale_topics(fact, result.lodging->spot_id, topics);
    }
    freshness_.written(partition, end, topics);
}

}  // namespace posada::cluster
