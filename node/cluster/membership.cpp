#include "node/cluster/membership.hpp"

#include "infra/logging.hpp"
#include "node/cluster/peer.hpp"
#include "node/cluster/plan.hpp"

namespace posada::cluster {

Membership::Membership(Peers& peers, commands::CommandBus& bus, Freshness& freshness)
    : peers_(peers), bus_(bus), freshness_(freshness), port_(peers.seal(), bus, [this] { return status(); }) {}

Result<std::unique_ptr<Membership>> Membership::join(const Settings& settings, Peers& peers, commands::CommandBus& bus,
                                                     Freshness& freshness) {
    std::unique_ptr<Membership> self(new Membership(peers, bus, freshness));
    if (settings.runs_commands()) {
        TRY(self->join_group(settings));
    } else {
        peers.join(std::nullopt);
    }
    self->planner_.emplace("sharing the partitions", [member = self.get()] { return member->follow_plan(); });
    return self;
}

Result<> Membership::join_group(const Settings& settings) {
    server_ = TRY(http::Server::listen(settings.listen, settings.peer_port, port_));
    const auto address = settings.advertise.value_or(settings.listen.as_seen_by_others());
    peers_.join(fmt::format("http://{}:{}/", address.in_url(), server_->port()));
    if (settings.kafka.brokers.empty()) return {};

    // Ids increase with time, so a new node takes a partition only from a node that has to give one up.
    group_ = TRY(KafkaGroup::join(settings.kafka, peers_.own_id().text(), [this](GroupAssignment assignment) {
        const std::scoped_lock lock(mutex_);
        assignment_ = std::move(assignment);
    }));
    return {};
}

Membership::~Membership() {  // NOLINT(bugprone-exception-escape): only if memory has run out
    planner_.reset();
    leaving_ = true;
    leave_group();
    for (Partition partition = 0; partition < bus_.partitions(); ++partition) bus_.partition(partition).hold(false);
    for (Partition partition = 0; partition < bus_.partitions(); ++partition) bus_.partition(partition).await_release();
    peers_.leave();
}

/// Leaves the consumer group and waits while it reassigns the partitions, which takes a second or two. This node keeps
/// accepting writes meanwhile.
void Membership::leave_group() {
    using namespace std::chrono_literals;
    const auto deadline = std::chrono::steady_clock::now() + 2500ms;
    const auto is_awaited = [&] {
        return awaits_successors(status(), peers_.statuses().value_or(std::vector<NodeStatus>{}));
    };
    // The other nodes must see that this node is leaving before the group rebalances, or they would not wait for it.
    if (is_awaited()) std::this_thread::sleep_for(Peer::pause_between_statuses + 50ms);
    group_.reset();
    while (is_awaited() && std::chrono::steady_clock::now() < deadline) std::this_thread::sleep_for(10ms);
}

BackgroundTask::Pause Membership::follow_plan() {
    std::unique_lock lock(mutex_);
    const auto assignment = assignment_;
    lock.unlock();
    const auto others = peers_.statuses();
    if (!others && !assignment) return BackgroundTask::Pause(5);

    const auto answering = others.value_or(std::vector<NodeStatus>{});
    const auto plan =
        server_ ? partitions_to_hold(status(), assignment, answering, bus_.partitions()) : std::set<Partition>{};
    for (const auto& peer : answering) {
        for (const auto partition : peer.writes) freshness_.peer_reported(partition, peer.log_end.at(partition));
    }

    for (Partition partition = 0; partition < bus_.partitions(); ++partition) {
        auto& thread = bus_.partition(partition);
        const bool wanted = plan.contains(partition);
        if (wanted != thread.holds() && !answering.empty()) {
            logging::info("this node {} partition {}", wanted ? "takes" : "gives up", partition);
        }
        thread.hold(wanted);
        if (!wanted && others) freshness_.unreachable(partition);
    }
    return BackgroundTask::Pause(50);
}

NodeStatus Membership::status() const {
    using std::chrono::milliseconds;
    NodeStatus status{.id = peers_.own_id(),
                      .leaving = leaving_,
                      .log_end = freshness_.log_end(),
                      .milliseconds = floor<milliseconds>(std::chrono::steady_clock::now().time_since_epoch()).count()};
    for (Partition partition = 0; partition < bus_.partitions(); ++partition) {
        if (bus_.partition(partition).holds()) status.holds.push_back(partition);
        if (bus_.partition(partition).writes()) status.writes.push_back(partition);
    }
    const std::scoped_lock lock(mutex_);
    status.assigned = assignment_.has_value();
    if (assignment_) status.granted.assign(assignment_->begin(), assignment_->end());
    return status;
}

}  // namespace posada::cluster
