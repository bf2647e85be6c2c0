#include "infra/log/kafka_group.hpp"

#include <span>
#include <thread>

#include "infra/log/kafka_client.hpp"
#include "infra/logging.hpp"

namespace posada {
namespace {

using PartitionList = kafka::Owned<rd_kafka_topic_partition_list_t, rd_kafka_topic_partition_list_destroy>;

class GroupMember final : public KafkaGroup {
public:
    GroupMember(kafka::Client client, std::function<void(GroupAssignment)> on_change)
        : client_(std::move(client)),
          events_(rd_kafka_queue_get_consumer(client_.kafka.get())),
          on_change_(std::move(on_change)),
          thread_([this](const std::stop_token& stop) { stay_until(stop); }) {}

    ~GroupMember() override {
        thread_.request_stop();
        thread_.join();
        if (leave()) {
            events_.reset();
            kafka::close_client(std::move(client_), std::nullopt);
            return;
        }
        // Leak the client. Destroying it would block for as long as the broker is down.
        std::ignore = events_.release();
        std::ignore = client_.topic.release();
        std::ignore = client_.kafka.release();
    }

private:
    void stay_until(const std::stop_token& stop) {
        const std::stop_callback wake(stop, [this] { rd_kafka_queue_yield(events_.get()); });
        while (!stop.stop_requested()) serve_event(200);
    }

    bool leave() {
        on_change_ = [](const GroupAssignment&) {};
        const kafka::Owned<rd_kafka_error_t, rd_kafka_error_destroy> refusal(
            rd_kafka_consumer_close_queue(client_.kafka.get(), events_.get()));
        const auto deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(1500);
        while (!refusal && std::chrono::steady_clock::now() < deadline) {
            if (rd_kafka_consumer_closed(client_.kafka.get()) != 0) return true;
            serve_event(5);
        }
        return false;
    }

    void serve_event(int wait_ms) {
        const kafka::Owned<rd_kafka_event_t, rd_kafka_event_destroy> event(rd_kafka_queue_poll(events_.get(), wait_ms));
        if (!event) return;
        const auto error = rd_kafka_event_error(event.get());
        if (error == RD_KAFKA_RESP_ERR__ASSIGN_PARTITIONS) {
            assigned(*rd_kafka_event_topic_partition_list(event.get()));
        } else if (error == RD_KAFKA_RESP_ERR__REVOKE_PARTITIONS) {
            // Each rebalance begins by revoking every partition. Writers continue until the new assignment is known.
            if (rd_kafka_assignment_lost(client_.kafka.get()) != 0) on_change_(std::nullopt);
            rd_kafka_assign(client_.kafka.get(), nullptr);
        } else if (error == RD_KAFKA_RESP_ERR_GROUP_AUTHORIZATION_FAILED && !std::exchange(warned_, true)) {
            logging::warn("Kafka does not let this node into its consumer group, so one node holds every partition");
        }
    }

    void assigned(const rd_kafka_topic_partition_list_t& list) {
        std::set<Partition> partitions;
        for (const auto& each : std::span(list.elems, static_cast<std::size_t>(list.cnt)))
            partitions.insert(each.partition);
        const PartitionList nothing_to_read(rd_kafka_topic_partition_list_new(0));
        rd_kafka_assign(client_.kafka.get(), nothing_to_read.get());
        on_change_(std::move(partitions));
    }

    kafka::Client client_;
    kafka::Owned<rd_kafka_queue_t, rd_kafka_queue_destroy> events_;
    std::function<void(GroupAssignment)> on_change_;
    bool warned_ = false;
    std::jthread thread_;
};

}  // namespace

Result<std::unique_ptr<KafkaGroup>> KafkaGroup::join(KafkaTarget target, const std::string& member_name,
                                                     std::function<void(GroupAssignment)> on_change) {
    // Six seconds is the shortest session that a broker allows by default. Members learn of a rebalance by heartbeat.
    target.properties.insert({{"group.id", target.topic + ".writers"},
                              {"client.id", "posada-" + member_name},
                              {"partition.assignment.strategy", "roundrobin"},
                              {"session.timeout.ms", "6000"},
                              {"heartbeat.interval.ms", "200"},
                              {"coordinator.query.interval.ms", "5000"},
                              {"enabled_events", std::to_string(RD_KAFKA_EVENT_REBALANCE | RD_KAFKA_EVENT_ERROR)}});
    auto client = TRY(kafka::Client::consumer(target));
    rd_kafka_poll_set_consumer(client.kafka.get());

    const PartitionList topics(rd_kafka_topic_partition_list_new(1));
    rd_kafka_topic_partition_list_add(topics.get(), target.topic.c_str(), RD_KAFKA_PARTITION_UA);
    if (const auto error = rd_kafka_subscribe(client.kafka.get(), topics.get()); error != RD_KAFKA_RESP_ERR_NO_ERROR) {
        return kafka::failure("joining the consumer group", error);
    }
    return std::make_unique<GroupMember>(std::move(client), std::move(on_change));
}

}  // namespace posada
