#pragma once

#include <map>

#include "events/event_log.hpp"

namespace posada {

using KafkaProperties = std::map<std::string, std::string>;

struct KafkaTarget {
    std::string brokers;
    std::string topic = "posada.events";
    /// Passed to librdkafka, for TLS, SASL and the like.
    KafkaProperties properties;
    /// For a new topic. If it is empty, the size of the cluster decides.
    std::optional<int> replicas;
};

/// Opens the log as a Kafka topic. A missing topic is created with `create_with` partitions, or is an error if that is
/// empty. A topic whose settings could lose events is refused.
Result<std::unique_ptr<EventLog>> open_kafka_log(const KafkaTarget& target, std::optional<int> create_with);

}  // namespace posada
