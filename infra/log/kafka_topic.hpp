#pragma once

#include "infra/log/kafka_log.hpp"

namespace posada::kafka {

/// The settings for a new topic with that many replicas. Kafka's defaults would drop events after a week.
KafkaProperties safe_settings(int replicas);
/// Each way in which a topic with these settings could lose events, and what to set instead.
std::vector<std::string> dangers_of(const KafkaProperties& settings, int replicas);

/// What the brokers say of themselves and of the topic.
struct TopicStatus {
    int brokers = 0;
    /// 0 if there is no such topic.
    int partitions = 0;
    /// The fewest that any partition has.
    int replicas = 0;
    int in_sync = 0;
    std::vector<std::string> dangers;
};
Result<TopicStatus> survey(const KafkaTarget& target);

Result<> create_topic(const KafkaTarget& target, int partitions, int replicas, const KafkaProperties& settings);
/// Checks the topic, after creating it if it may, and returns its number of partitions.
Result<int> prepare_topic(const KafkaTarget& target, std::optional<int> create_with);

}  // namespace posada::kafka
