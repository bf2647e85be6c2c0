#pragma once

#include "events/fenced_log.hpp"
#include "infra/log/kafka_log.hpp"

namespace posada {

/// A channel to a Kafka partition that can also look up the partition's start and its records' timestamps.
class TopicChannel : public RecordChannel {
public:
    /// A Kafka record timestamp, in milliseconds since 1970.
    using Timestamp = std::int64_t;

    /// The offset of the oldest record that has not been deleted.
    virtual Result<Offset> start() = 0;
    /// The offset of the first record with that timestamp or a later one. It is negative if there is none.
    virtual Result<Offset> first_since(Timestamp time) = 0;
    /// The timestamp of the last record that `fetch` returned.
    [[nodiscard]] virtual Timestamp last_fetched_at() const = 0;
};

/// Creates a channel, which connects on first use.
std::unique_ptr<TopicChannel> kafka_channel(const KafkaTarget& target, Partition partition);
std::int64_t random_claim_token();

}  // namespace posada
