#include "node/cluster/peer.hpp"

#include "infra/crypto.hpp"
#include "infra/logging.hpp"

namespace posada::cluster {
namespace {

constexpr std::chrono::milliseconds max_time_for_status{1000};
/// The timeouts in a row after which a peer counts as gone. A single timeout may mean that this node was frozen.
constexpr int max_timeouts = 3;
constexpr std::size_t max_reply_bytes = std::size_t{1} << 30U;

/// What libcurl's callbacks share during one request.
struct TransferProgress {
    std::function<bool()> worth_waiting;
    std::string body;
    bool sent = false;

    /// Aborts a second send. If the connection breaks, libcurl resends on a new one, even though the first request may
    /// have arrived.
    static int about_to_send(void* self, char* /*to*/, char* /*from*/, int /*to_port*/, int /*from_port*/) {
        return std::exchange(static_cast<TransferProgress*>(self)->sent, true) ? CURL_PREREQFUNC_ABORT
                                                                               : CURL_PREREQFUNC_OK;
    }
    static std::size_t receive(char* bytes, std::size_t /*one*/, std::size_t count, void* self) {
        return static_cast<TransferProgress*>(self)->body.append(bytes, count).size() <= max_reply_bytes ? count : 0;
    }
    static int tick(void* self, curl_off_t /*to_get*/, curl_off_t /*got*/, curl_off_t /*to_send*/,
                    curl_off_t /*sent*/) {
        return static_cast<TransferProgress*>(self)->worth_waiting() ? 0 : 1;
    }
};

}  // namespace

Peer::Peer(vault::NodeAddress address, const PeerCipher& seal)
    : address_(std::move(address)),
      cipher_(seal),
      thread_("asking another node", [this] { return ask_for_status(); }) {}

std::optional<NodeStatus> Peer::status() const {
    const std::scoped_lock lock(mutex_);
    return status_;
}

Result<std::vector<std::string>> Peer::send(outbound::Transfer& transfer, Partition partition,
                                            std::vector<std::string> orders) {
    const PeerRequest request{.id = crypto::new_id<Uuid>(),
                              .to = address_.id,
                              .milliseconds = status().value_or(NodeStatus{}).milliseconds,
                              .partition = partition,
                              .orders = std::move(orders)};
    auto [reply, sent, timed_out] = exchange(transfer, request, max_forward_time);
    if (!reply || reply->outcomes.empty()) ask_now();
    if (reply) return std::move(reply->outcomes);
    if (!sent) return {};
    return refuse(Code::outcome_unknown, "The partition's node did not answer. Repeat with the same Idempotency-Key.");
}

Peer::Exchange Peer::exchange(outbound::Transfer& transfer, const PeerRequest& request,
                              std::chrono::milliseconds time_limit) {
    const auto body = cipher_.close(request);
    TransferProgress progress{.worth_waiting = [&] { return request.orders.empty() || status().has_value(); }};
    transfer.begin(address_.url, "http", time_limit);
    transfer.set_list(CURLOPT_HTTPHEADER,
                      {"Authorization: " + cipher_.authorization(), "Content-Type: text/plain", "Expect:"});
    transfer.set(CURLOPT_POSTFIELDS, body.c_str());
    transfer.set(CURLOPT_PREREQFUNCTION, TransferProgress::about_to_send);
    transfer.set(CURLOPT_WRITEFUNCTION, TransferProgress::receive);
    transfer.set(CURLOPT_XFERINFOFUNCTION, TransferProgress::tick);
    for (const auto option : {CURLOPT_PREREQDATA, CURLOPT_WRITEDATA, CURLOPT_XFERINFODATA})
        transfer.set(option, &progress);
    const auto code = transfer.perform();
    // Reset the callbacks, because closing the connection could call them again.
    transfer.begin(address_.url, "http", time_limit);

    Exchange done{.sent = progress.sent, .timed_out = code == CURLE_OPERATION_TIMEDOUT};
    auto reply = cipher_.open<PeerReply>(progress.body);
    if (code == CURLE_OK && reply && reply->id == request.id) done.reply = *std::move(reply);
    return done;
}

BackgroundTask::Pause Peer::ask_for_status() {
    const auto [reply, sent, timed_out] = exchange(asking_, {.id = crypto::new_id<Uuid>()}, max_time_for_status);
    timeouts_ = timed_out ? timeouts_ + 1 : 0;
    // Check the id, because another process may have taken over the peer's port.
    if (reply && reply->status.id == address_.id) {
        note(reply->status);
    } else if (!timed_out || timeouts_ >= max_timeouts) {
        note(std::nullopt);
    }
    return timed_out ? BackgroundTask::Pause::zero() : pause_between_statuses;
}

void Peer::note(std::optional<NodeStatus> status) {
    const std::scoped_lock lock(mutex_);
    if (status.has_value() != status_.has_value()) {
        logging::info("the node at {} {}", address_.url, status ? "answers" : "has gone");
    }
    status_ = std::move(status);
    status_known_ = true;
}

}  // namespace posada::cluster
