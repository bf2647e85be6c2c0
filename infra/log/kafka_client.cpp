#include "infra/log/kafka_client.hpp"

#include <future>
#include <thread>

#include "infra/logging.hpp"

namespace posada::kafka {
namespace {

/// Default properties that an operator may override.
KafkaProperties tuning(rd_kafka_type_t type) {
    KafkaProperties properties{{"client.id", "posada"},
                               {"socket.nagle.disable", "true"},
                               {"reconnect.backoff.max.ms", "1000"},
                               {"topic.metadata.refresh.fast.interval.ms", "50"}};
    if (type == RD_KAFKA_PRODUCER) {
        // Lingering until the flush, which sends at once, keeps a batch in one request.
        properties.insert({{"linger.ms", "5"},
                           {"retry.backoff.ms", "20"},
                           {"message.timeout.ms", "4000"},
                           {"queue.buffering.max.messages", "2000000"}});
    } else {
        // The fetcher sleeps for up to a second whenever its queue is full, which would throttle a replay.
        properties.insert({{"queued.min.messages", "500000"},
                           {"queued.max.messages.kbytes", "262144"},
                           {"fetch.error.backoff.ms", "50"}});
    }
    return properties;
}

/// Properties that the log's guarantees depend on. An operator cannot override them.
KafkaProperties essentials(rd_kafka_type_t type) {
    // Posada uses no transactions. Under Kafka's default, somebody else's open one would hide the end of the log.
    const KafkaProperties::value_type see_everything{"isolation.level", "read_uncommitted"};
    if (type == RD_KAFKA_PRODUCER)
        return {{"enable.idempotence", "true"}, {"acks", "all"}, {"max.in.flight", "1"}, see_everything};
    return {{"auto.offset.reset", "error"},  {"check.crcs", "true"},           {"enable.auto.commit", "false"},
            {"auto.commit.enable", "false"}, {"enable.partition.eof", "true"}, see_everything};
}

bool weakens_guarantees(const std::string& name) {
    return essentials(RD_KAFKA_PRODUCER).contains(name) || essentials(RD_KAFKA_CONSUMER).contains(name) ||
           name.ends_with("acks") || name.starts_with("max.in.flight") || name == "transactional.id";
}

void log_line(const rd_kafka_t* /*client*/, int /*level*/, const char* /*facility*/, const char* line) {
    // Failures that matter are returned as errors. These lines only add detail.
    logging::at(logging::Level::debug, "Kafka: {}", line);
}

Result<Client> connect(rd_kafka_type_t type, const KafkaTarget& target, DeliveryCallback on_delivery) {
    auto properties = essentials(type);
    for (const auto& [name, value] : target.properties) {
        if (name == "isolation.level") continue;
        if (weakens_guarantees(name)) return invalid("--kafka-properties", fmt::format("must not set {}", name));
        properties.emplace(name, value);
    }
    properties.merge(tuning(type));
    properties.emplace("bootstrap.servers", target.brokers);
    properties.emplace("allow.auto.create.topics", "false");

    std::array<char, 512> reason{};
    Owned<rd_kafka_conf_t, rd_kafka_conf_destroy> conf(rd_kafka_conf_new());
    rd_kafka_conf_set_log_cb(conf.get(), log_line);
    if (on_delivery != nullptr) rd_kafka_conf_set_dr_msg_cb(conf.get(), on_delivery);
    for (const auto& [name, value] : properties) {
        if (rd_kafka_conf_set(conf.get(), name.c_str(), value.c_str(), reason.data(), reason.size()) !=
            RD_KAFKA_CONF_OK) {
            return invalid("--kafka-properties", fmt::format("is not understood: {}", reason.data()));
        }
    }
    Client client;
    client.kafka.reset(rd_kafka_new(type, conf.get(), reason.data(), reason.size()));
    if (!client.kafka) return invalid("--kafka-properties", fmt::format("is not understood: {}", reason.data()));
    std::ignore = conf.release();  // the client owns it from here on
    client.topic.reset(rd_kafka_topic_new(client.kafka.get(), target.topic.c_str(), nullptr));
    if (!client.topic) return failure("opening the topic", rd_kafka_last_error());
    return client;
}

}  // namespace

Result<Client> Client::producer(const KafkaTarget& target, DeliveryCallback on_delivery) {
    return connect(RD_KAFKA_PRODUCER, target, on_delivery);
}

Result<Client> Client::consumer(const KafkaTarget& target) {
    return connect(RD_KAFKA_CONSUMER, target, nullptr);
}

Result<Metadata> Client::metadata() const {
    const rd_kafka_metadata_t* answer = nullptr;
    const auto error = rd_kafka_metadata(kafka.get(), 0, topic.get(), &answer, timeout_ms);
    if (error != RD_KAFKA_RESP_ERR_NO_ERROR) return failure("reaching a broker", error);
    return Metadata(answer);
}

void close_client(Client client, std::optional<Partition> consuming) {
    std::promise<void> promise;
    const auto closed = promise.get_future();
    std::thread closer([client = std::move(client), consuming, promise = std::move(promise)]() mutable {
        if (consuming) rd_kafka_consume_stop(client.topic.get(), *consuming);
        client.topic.reset();
        client.kafka.reset();
        promise.set_value();
    });
    if (closed.wait_for(std::chrono::milliseconds(300)) == std::future_status::ready) {
        closer.join();
    } else {
        closer.detach();
    }
}

std::unexpected<Problem> failure(std::string_view doing, rd_kafka_resp_err_t error) {
    return refuse(Code::unavailable, fmt::format("Kafka failed in {}: {}", doing, rd_kafka_err2str(error)));
}

}  // namespace posada::kafka
