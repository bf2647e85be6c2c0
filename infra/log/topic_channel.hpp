#pragma once

#include "events/fenced_log.hpp"
#include "infra/log/kafka_log.hpp"

namespace posada {

/// A channel to a Kafka partition, which can also be asked how the partition begins.
class TopicChannel : public RecordChannel {
public:
    /// Milliseconds since 1970, as Kafka stamps records.
    using Timestamp = std::int64_t;

    /// The offset of the oldest record that has not been deleted.
    virtual Result<Offset> start() = 0;
    /// The offset of the first record with that stamp or a later one; negative if there is none.
    virtual Result<Offset> first_since(Timestamp time) = 0;
    /// The stamp of the last record that `fetch` returned.
    [[nodiscard]] virtual Timestamp last_fetched_at() const = 0;
};

/// It connects when it is first used.
std::unique_ptr<TopicChannel> kafka_channel(const KafkaTarget& target, Partition partition);
std::int64_t random_claim_token();

}  // namespace posada
