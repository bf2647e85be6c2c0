#include "infra/log/kafka_log.hpp"

#include <algorithm>
#include <thread>

#include "domain/unicode.hpp"
#include "infra/crypto.hpp"
#include "infra/log/kafka_client.hpp"
#include "infra/log/kafka_topic.hpp"
#include "infra/log/topic_channel.hpp"

namespace posada {
namespace {

// A record's value is only the CloudEvent. The Fence's data goes in this header, as numbers separated by spaces:
// "epoch token" on a claim, and "epoch token position remaining" on an event.
constexpr const char* fence_header = "posada-fence";
constexpr std::string_view claim_value = R"({"claim":"A writer has taken this partition."})";

/// The most offsets in a row that may be the markers of transactions.
constexpr std::int64_t max_gap = 100'000;

std::string fence_of(const Record& record) {
    const auto [epoch, token] = record.claim;
    if (!record.entry) return fmt::format("{} {}", epoch, token);
    return fmt::format("{} {} {} {}", epoch, token, record.entry->position, record.entry->remaining);
}

/// Decodes a Kafka message. A message that Posada did not write becomes a claim of epoch 0, which never counts.
Record record_of(const rd_kafka_message_t& message) {
    rd_kafka_headers_t* headers = nullptr;
    const void* header = nullptr;
    std::size_t size = 0;
    if (rd_kafka_message_headers(&message, &headers) != RD_KAFKA_RESP_ERR_NO_ERROR ||
        rd_kafka_header_get_last(headers, fence_header, &header, &size) != RD_KAFKA_RESP_ERR_NO_ERROR) {
        return {};
    }
    std::vector<std::int64_t> numbers;
    for (const auto part : split({static_cast<const char*>(header), size}, ' ')) {
        numbers.push_back(parse_integer<std::int64_t>(part).value_or(-1));
    }
    if ((numbers.size() != 2 && numbers.size() != 4) || std::ranges::min(numbers) < 0) return {};
    Record record{.claim = {.epoch = numbers[0], .token = numbers[1]}};
    if (numbers.size() == 4) {
        record.entry = {.position = Position(numbers[2]),
                        .remaining = static_cast<int>(numbers[3]),
                        .body = {static_cast<const char*>(message.payload), message.len}};
    }
    return record;
}

/// The delivery reports of one batch, which arrive in order.
struct Deliveries {
    Offset first;
    std::int64_t count = 0;
    rd_kafka_resp_err_t error = RD_KAFKA_RESP_ERR_NO_ERROR;

    static void report(rd_kafka_t* /*client*/, const rd_kafka_message_t* message, void* /*opaque*/) {
        auto& batch = *static_cast<Deliveries*>(message->_private);
        const Offset offset(message->offset);
        if (batch.count == 0) batch.first = offset;
        // A send that was acknowledged as a duplicate has no offset.
        const bool in_line = offset >= 0 && offset == batch.first + batch.count++;
        if (message->err != RD_KAFKA_RESP_ERR_NO_ERROR) {
            batch.error = message->err;
        } else if (!in_line) {
            batch.error = RD_KAFKA_RESP_ERR__INCONSISTENT;
        }
    }
};

class KafkaChannel final : public TopicChannel {
public:
    KafkaChannel(KafkaTarget target, Partition partition) : target_(std::move(target)), partition_(partition) {}

    ~KafkaChannel() override {
        if (producer_.kafka) {
            rd_kafka_purge(producer_.kafka.get(), RD_KAFKA_PURGE_F_QUEUE | RD_KAFKA_PURGE_F_INFLIGHT);
            rd_kafka_poll(producer_.kafka.get(), 0);
            kafka::close_client(std::move(producer_), std::nullopt);
        }
        if (consumer_.kafka) kafka::close_client(std::move(consumer_), partition_);
    }

    Result<Offset> append(std::span<const Record> records) override {
        TRY(start_producer());
        deliveries_ = {};
        // The topic's max.message.bytes limits each request, so a large batch goes in several.
        std::size_t unsent = 0;
        for (const auto& record : records) {
            const auto size = kafka::record_overhead + (record.entry ? record.entry->body.size() : 0);
            if (unsent + size > kafka::least_message_limit && unsent + size > TRY(message_limit())) {
                TRY(flush());
                unsent = 0;
            }
            TRY(produce(record));
            unsent += size;
        }
        TRY(flush());
        return deliveries_.first;
    }

    Result<Offset> start() override { return look_up(RD_KAFKA_OFFSET_BEGINNING); }
    Result<Offset> end() override { return look_up(RD_KAFKA_OFFSET_END); }
    Result<Offset> first_since(Timestamp time) override { return look_up(time); }
    [[nodiscard]] Timestamp last_fetched_at() const override { return last_fetched_at_; }

    Result<std::vector<StoredRecord>> fetch(Offset from, std::size_t max, std::chrono::milliseconds timeout) override {
        TRY(start_consumer(from));
        rd_kafka_poll(consumer_.kafka.get(), 0);
        std::vector<StoredRecord> records;
        while (records.size() < max) {
            const int wait = records.empty() ? static_cast<int>(timeout.count()) : 0;
            const kafka::Owned<rd_kafka_message_t, rd_kafka_message_destroy> message(
                rd_kafka_consume(consumer_.topic.get(), partition_, wait));
            if (!message) break;
            const bool is_end = message->err == RD_KAFKA_RESP_ERR__PARTITION_EOF;
            if (!is_end && message->err != RD_KAFKA_RESP_ERR_NO_ERROR) return kafka::failure("reading", message->err);
            const auto gap = Offset(message->offset) - (from + std::ssize(records));
            if ((gap < 0 && !is_end) || gap > max_gap) {
                return refuse(Code::unavailable, fmt::format("the topic lacks the records before {}", message->offset));
            }
            for (auto left = gap; left > 0; --left)
                records.push_back({.offset = from + std::ssize(records), .is_gap = true});
            if (is_end) continue;
            last_fetched_at_ = rd_kafka_message_timestamp(message.get(), nullptr);
            records.push_back({.offset = Offset(message->offset), .record = record_of(*message)});
        }
        return records;
    }

private:
    Result<> flush() const {
        auto error = rd_kafka_flush(producer_.kafka.get(), 2 * kafka::timeout_ms);
        if (error == RD_KAFKA_RESP_ERR_NO_ERROR) error = deliveries_.error;
        if (error != RD_KAFKA_RESP_ERR_NO_ERROR) return kafka::failure("appending", error);
        return {};
    }

    /// It is asked once. A writer that fails gets a new channel, and so learns of a limit that has been lowered.
    Result<std::size_t> message_limit() {
        if (message_limit_ == 0) message_limit_ = TRY(kafka::message_limit(producer_, target_.topic));
        return message_limit_;
    }

    /// Looks up an offset. `what` is a timestamp, RD_KAFKA_OFFSET_BEGINNING or RD_KAFKA_OFFSET_END.
    Result<Offset> look_up(std::int64_t what) {
        // Use the producer's connection. On the consumer's, the request would queue behind a waiting fetch.
        TRY(start_producer());
        auto [offset, error] = ask_for(what);
        // A broker may learn that it leads a partition slightly later than its clients do, so retry.
        for (int tries = 0; tries < 20 && error == RD_KAFKA_RESP_ERR_NOT_LEADER_FOR_PARTITION; ++tries) {
            std::this_thread::sleep_for(std::chrono::milliseconds(50));
            std::tie(offset, error) = ask_for(what);
        }
        if (error != RD_KAFKA_RESP_ERR_NO_ERROR) return kafka::failure("finding the partition's end", error);
        return offset;
    }

    [[nodiscard]] std::pair<Offset, rd_kafka_resp_err_t> ask_for(std::int64_t what) const {
        const kafka::Owned<rd_kafka_topic_partition_list_t, rd_kafka_topic_partition_list_destroy> wanted(
            rd_kafka_topic_partition_list_new(1));
        auto* place = rd_kafka_topic_partition_list_add(wanted.get(), target_.topic.c_str(), partition_);
        place->offset = what;
        const auto error = rd_kafka_offsets_for_times(producer_.kafka.get(), wanted.get(), kafka::timeout_ms);
        return {Offset(place->offset), error != RD_KAFKA_RESP_ERR_NO_ERROR ? error : place->err};
    }

    Result<> start_producer() {
        if (producer_.kafka) return {};
        auto client = TRY(kafka::Client::producer(target_, Deliveries::report));
        // Otherwise the first send waits up to a second for the topic's metadata.
        TRY(client.metadata());
        producer_ = std::move(client);
        return {};
    }

    /// Starts the consumer on the first call. Later calls ignore `from`, because a channel only reads sequentially.
    Result<> start_consumer(Offset from) {
        if (consumer_.kafka) return {};
        auto client = TRY(kafka::Client::consumer(target_));
        TRY(client.metadata());
        if (rd_kafka_consume_start(client.topic.get(), partition_, from.value) != 0) {
            return kafka::failure("starting to read", rd_kafka_last_error());
        }
        consumer_ = std::move(client);
        return {};
    }

    Result<> produce(const Record& record) {
        const auto fence = fence_of(record);
        std::string value(record.entry ? record.entry->body : claim_value);
        const char* content_type = record.entry ? "application/cloudevents+json" : "application/json";
        const auto error = rd_kafka_producev(
            producer_.kafka.get(), RD_KAFKA_V_RKT(producer_.topic.get()), RD_KAFKA_V_PARTITION(partition_),
            RD_KAFKA_V_MSGFLAGS(RD_KAFKA_MSG_F_COPY), RD_KAFKA_V_VALUE(value.data(), value.size()),
            RD_KAFKA_V_HEADER(fence_header, fence.c_str(), -1), RD_KAFKA_V_HEADER("content-type", content_type, -1),
            RD_KAFKA_V_OPAQUE(&deliveries_), RD_KAFKA_V_END);
        if (error != RD_KAFKA_RESP_ERR_NO_ERROR) return kafka::failure("appending", error);
        return {};
    }

    KafkaTarget target_;
    Partition partition_;
    Deliveries deliveries_;
    std::size_t message_limit_ = 0;
    Timestamp last_fetched_at_ = 0;
    kafka::Client producer_;
    kafka::Client consumer_;
};

}  // namespace

std::unique_ptr<TopicChannel> kafka_channel(const KafkaTarget& target, Partition partition) {
    return std::make_unique<KafkaChannel>(target, partition);
}

std::int64_t random_claim_token() {
    return static_cast<std::int64_t>(crypto::random_number() >> 1U);
}

Result<std::unique_ptr<EventLog>> open_kafka_log(const KafkaTarget& target, std::optional<int> create_with) {
    return std::make_unique<FencedLog>(
        TRY(kafka::prepare_topic(target, create_with)),
        [target](Partition partition) { return kafka_channel(target, partition); }, random_claim_token);
}

}  // namespace posada
