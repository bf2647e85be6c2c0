#pragma once

#include "infra/log/kafka_log.hpp"

namespace posada::kafka {

struct Client;

/// The most that Kafka adds to an event, in headers and framing.
constexpr std::size_t record_overhead = 320;
/// A `max.message.bytes` that any event of a reservation fits in.
constexpr std::size_t least_message_limit = std::size_t{64} << 10U;
/// librdkafka's own limit on a request, whatever the topic allows.
constexpr std::size_t client_limit = 1'000'000;
/// How many bytes the topic takes in one request.
Result<std::size_t> message_limit(const Client& client, const std::string& topic);

/// The settings for a new topic with that many replicas. Kafka's defaults would drop events after a week.
KafkaProperties safe_settings(int replicas);
/// One message for each setting that could make the topic lose events, saying what to set instead.
std::vector<std::string> unsafe_settings_in(const KafkaProperties& settings, int replicas);

/// The state of the cluster and the topic, as the brokers report it.
struct TopicStatus {
    int brokers = 0;
    /// 0 if there is no such topic.
    int partitions = 0;
    /// The lowest number of replicas, and of in-sync replicas, in any partition.
    int replicas = 0;
    int in_sync = 0;
    std::size_t message_limit = 0;
    std::vector<std::string> dangers;
};
Result<TopicStatus> describe_topic(const KafkaTarget& target);

Result<> create_topic(const KafkaTarget& target, int partitions, int replicas, const KafkaProperties& settings);
/// Checks the topic and returns its number of partitions. A missing topic is created first if `create_with` is set.
Result<int> prepare_topic(const KafkaTarget& target, std::optional<int> create_with);

}  // namespace posada::kafka
