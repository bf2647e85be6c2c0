#pragma once

#include <librdkafka/rdkafka.h>

#include "infra/log/kafka_log.hpp"

// Only the Kafka log's own files may use this header.
namespace posada::kafka {

template <auto Destroy>
struct Destroyer {
    void operator()(auto* handle) const { Destroy(handle); }
};

template <class Handle, auto Destroy>
using Owned = std::unique_ptr<Handle, Destroyer<Destroy>>;

using Metadata = Owned<const rd_kafka_metadata_t, rd_kafka_metadata_destroy>;
using DeliveryCallback = void (*)(rd_kafka_t*, const rd_kafka_message_t*, void*);

/// The timeout for a single request.
constexpr int timeout_ms = 4000;

/// A producer or a consumer, with a handle on the topic.
struct Client {
    Owned<rd_kafka_t, rd_kafka_destroy> kafka;
    Owned<rd_kafka_topic_t, rd_kafka_topic_destroy> topic;

    static Result<Client> producer(const KafkaTarget& target, DeliveryCallback on_delivery = nullptr);
    static Result<Client> consumer(const KafkaTarget& target);

    [[nodiscard]] Result<Metadata> metadata() const;
};

/// Closes a client on a separate thread, which is detached if it takes too long. librdkafka can hang for ever when it
/// closes a client whose topic has been deleted.
void close_client(Client client, std::optional<Partition> consuming);

std::unexpected<Problem> failure(std::string_view doing, rd_kafka_resp_err_t error);

}  // namespace posada::kafka
