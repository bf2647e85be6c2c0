#include "node/cluster/peer_port.hpp"

#include "commands/writer/request_codec.hpp"
#include "http/problem_response.hpp"

namespace posada::cluster {
namespace {

constexpr std::size_t max_forward_bytes = std::size_t{64} << 20U;
constexpr std::chrono::milliseconds max_request_age{5000};

http::Response peer_refusal(const Problem& problem) {
    return http::problem_response(problem, http::status_of(problem.code));
}

}  // namespace

void PeerPort::admit(const http::Request& head, http::Done<http::BodyPolicy> done) {
    if (head.headers.find("Authorization") == cipher_.authorization()) {
        done({.limit = max_forward_bytes});
    } else {
        done({.refusal =
                  peer_refusal({.code = Code::unauthenticated, .detail = "This port is for Posada's own nodes."})});
    }
}

void PeerPort::serve(http::Request request, http::Done<http::Response> done) {
    const auto peer_request = accept(request);
    if (!peer_request) {
        done(peer_refusal(peer_request.error()));
    } else if (can_run(*peer_request)) {
        run(*peer_request, std::move(done));
    } else {
        done(reply(peer_request->id, {}));
    }
}

Result<PeerRequest> PeerPort::accept(const http::Request& request) {
    auto peer_request = TRY(cipher_.open<PeerRequest>(request.body));
    if (peer_request.orders.empty()) return peer_request;

    const auto now = std::chrono::steady_clock::now();
    for (; !seen_by_age_.empty() && now - seen_by_age_.front().first > 2 * max_forward_time; seen_by_age_.pop_front()) {
        seen_.erase(seen_by_age_.front().second);
    }
    if (!seen_.insert(peer_request.id).second) return refuse(Code::forbidden, "That request has come before.");
    seen_by_age_.emplace_back(now, peer_request.id);
    return peer_request;
}

bool PeerPort::can_run(const PeerRequest& peer_request) const {
    if (peer_request.orders.empty()) return false;
    const auto status = status_();
    return peer_request.to == status.id && status.milliseconds - peer_request.milliseconds <= max_request_age.count() &&
           std::ranges::count(status.holds, peer_request.partition) > 0;
}

void PeerPort::run(const PeerRequest& peer_request, http::Done<http::Response> done) {
    std::vector<commands::CommandRequest> orders;
    // The encoded outcomes. An empty string marks a place for an outcome from the writer.
    std::vector<std::string> encoded;
    for (const auto& text : peer_request.orders) {
        auto order = commands::decode_request(text);
        encoded.push_back(order ? "" : commands::encode_outcome(std::unexpected(order.error())));
        if (order) orders.push_back(*std::move(order));
    }
    bus_.submit_all(
        std::move(orders), true,
        [this, id = peer_request.id, encoded, done = std::move(done)](const commands::Outcomes& outcomes) mutable {
            for (auto outcome = outcomes.begin(); auto& text : encoded) {
                if (text.empty()) text = commands::encode_outcome(*outcome++);
            }
            done(reply(id, std::move(encoded)));
        });
}

http::Response PeerPort::reply(Uuid id, std::vector<std::string> outcomes) const {
    return http::Response::of("text/plain",
                              cipher_.close(PeerReply{.id = id, .status = status_(), .outcomes = std::move(outcomes)}));
}

}  // namespace posada::cluster
