#include "infra/log/kafka_topic.hpp"

#include <algorithm>
#include <thread>

#include "domain/unicode.hpp"
#include "infra/log/kafka_client.hpp"
#include "infra/log/known_log.hpp"
#include "infra/logging.hpp"

namespace posada::kafka {
namespace {

using AdminQueue = Owned<rd_kafka_queue_t, rd_kafka_queue_destroy>;
using AdminAnswer = Owned<rd_kafka_event_t, rd_kafka_event_destroy>;

Result<AdminAnswer> await_answer(const AdminQueue& queue, std::string_view doing) {
    AdminAnswer answer(rd_kafka_queue_poll(queue.get(), 5 * timeout_ms));
    const auto error = answer ? rd_kafka_event_error(answer.get()) : RD_KAFKA_RESP_ERR__TIMED_OUT;
    if (error != RD_KAFKA_RESP_ERR_NO_ERROR) return failure(doing, error);
    return answer;
}

Result<KafkaProperties> settings_of(const Client& client, const std::string& name,
                                    rd_kafka_ResourceType_t type = RD_KAFKA_RESOURCE_TOPIC) {
    const AdminQueue queue(rd_kafka_queue_new(client.kafka.get()));
    const Owned<rd_kafka_ConfigResource_t, rd_kafka_ConfigResource_destroy> wanted(
        rd_kafka_ConfigResource_new(type, name.c_str()));
    auto* request = wanted.get();
    rd_kafka_DescribeConfigs(client.kafka.get(), &request, 1, nullptr, queue.get());
    const auto answer = TRY(await_answer(queue, "describing the topic"));

    std::size_t count = 0;
    const auto* resource =
        *rd_kafka_DescribeConfigs_result_resources(rd_kafka_event_DescribeConfigs_result(answer.get()), &count);
    if (const auto error = rd_kafka_ConfigResource_error(resource)) return failure("describing the topic", error);
    const auto* const* entries = rd_kafka_ConfigResource_configs(resource, &count);
    KafkaProperties settings;
    for (const auto* entry : std::span(entries, count)) {
        if (const char* value = rd_kafka_ConfigEntry_value(entry)) settings[rd_kafka_ConfigEntry_name(entry)] = value;
    }
    return settings;
}

std::span<const rd_kafka_metadata_partition_t> partitions_in(const Metadata& metadata) {
    return {metadata->topics->partitions, static_cast<std::size_t>(metadata->topics->partition_cnt)};
}

/// Fetches the metadata. If no broker responds, it adds the reason, such as an untrusted certificate, which is found
/// among the client's events.
Result<Metadata> first_metadata(const Client& client) {
    auto metadata = client.metadata();
    if (metadata) return metadata;
    const AdminQueue events(rd_kafka_queue_get_main(client.kafka.get()));
    while (const AdminAnswer event{rd_kafka_queue_poll(events.get(), 0)}) {
        if (rd_kafka_event_type(event.get()) != RD_KAFKA_EVENT_ERROR) continue;
        if (rd_kafka_event_error(event.get()) == RD_KAFKA_RESP_ERR__ALL_BROKERS_DOWN) continue;
        metadata.error().detail += fmt::format(" ({})", rd_kafka_event_error_string(event.get()));
        break;
    }
    return metadata;
}

/// Waits until every partition has a leader, which takes a moment for a new topic.
Result<Metadata> await_leaders(const Client& client) {
    for (int tries = 0; tries < 200; ++tries) {
        auto metadata = TRY(client.metadata());
        const auto partitions = partitions_in(metadata);
        if (!partitions.empty() && std::ranges::all_of(partitions, [](const auto& each) { return each.leader >= 0; })) {
            return metadata;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(50));
    }
    return failure("finding the topic's leaders", RD_KAFKA_RESP_ERR__TIMED_OUT);
}

std::size_t message_limit_in(KafkaProperties settings) {
    return std::min(parse_integer<std::size_t>(settings["max.message.bytes"]).value_or(client_limit), client_limit);
}

/// How many replicas a new topic gets. Counting the brokers that are up would give too few while some are starting, so
/// this also asks how many replicas the cluster gives its own topics.
Result<int> replicas_wanted(const KafkaTarget& target) {
    if (target.replicas) return *target.replicas;
    const auto client = TRY(Client::producer(target));
    const auto metadata = TRY(client.metadata());
    auto expected = static_cast<int>(split(target.brokers, ',').size());
    if (auto broker = settings_of(client, std::to_string(metadata->brokers->id), RD_KAFKA_RESOURCE_BROKER))
        expected = parse_integer<int>((*broker)["offsets.topic.replication.factor"]).value_or(expected);
    return std::min(std::max(expected, metadata->broker_cnt), 3);
}

Result<> await_brokers(const KafkaTarget& target, int wanted) {
    for (int seconds = 0;; ++seconds) {
        const int brokers = TRY(describe_topic(target)).brokers;
        if (brokers >= wanted) return {};
        const auto reason = fmt::format(
            "only {} of the {} brokers that the new topic's replicas need are up; start "
            "the others, or set --kafka-replicas",
            brokers, wanted);
        if (seconds == 30) return refuse(Code::unavailable, reason);
        if (seconds == 0) logging::warn("waiting: {}", reason);
        std::this_thread::sleep_for(std::chrono::seconds(1));
    }
}

}  // namespace

Result<std::size_t> message_limit(const Client& client, const std::string& topic) {
    return message_limit_in(TRY(settings_of(client, topic)));
}

KafkaProperties safe_settings(int replicas) {
    KafkaProperties settings{{"retention.ms", "-1"},
                             {"retention.bytes", "-1"},
                             {"cleanup.policy", "delete"},
                             {"unclean.leader.election.enable", "false"}};
    // An acknowledged event must be on a second broker, or else on disk.
    if (replicas > 1) {
        settings["min.insync.replicas"] = "2";
    } else {
        settings["flush.messages"] = "1";
    }
    return settings;
}

std::vector<std::string> unsafe_settings_in(const KafkaProperties& settings, int replicas) {
    const auto setting = [&](const std::string& name) {
        return settings.contains(name) ? settings.at(name) : std::string("unset");
    };
    std::vector<std::string> dangers;
    for (const auto& [name, safe] : safe_settings(replicas)) {
        const bool stricter = name == "min.insync.replicas" && parse_integer<int>(setting(name)).value_or(0) > 2;
        if (setting(name) != safe && !stricter) {
            dangers.push_back(fmt::format("{} is {} and must be {}", name, setting(name), safe));
        }
    }
    return dangers;
}

Result<> create_topic(const KafkaTarget& target, int partitions, int replicas, const KafkaProperties& settings) {
    const auto client = TRY(Client::producer(target));
    std::array<char, 512> reason{};
    const Owned<rd_kafka_NewTopic_t, rd_kafka_NewTopic_destroy> topic(
        rd_kafka_NewTopic_new(target.topic.c_str(), partitions, replicas, reason.data(), reason.size()));
    if (!topic) return refuse(Code::unavailable, reason.data());
    for (const auto& [name, value] : settings) rd_kafka_NewTopic_set_config(topic.get(), name.c_str(), value.c_str());

    const AdminQueue queue(rd_kafka_queue_new(client.kafka.get()));
    auto* request = topic.get();
    rd_kafka_CreateTopics(client.kafka.get(), &request, 1, nullptr, queue.get());
    const auto answer = TRY(await_answer(queue, "creating the topic"));
    std::size_t count = 0;
    const auto error = rd_kafka_topic_result_error(
        *rd_kafka_CreateTopics_result_topics(rd_kafka_event_CreateTopics_result(answer.get()), &count));
    // Another node may have created the topic first.
    if (error == RD_KAFKA_RESP_ERR_NO_ERROR || error == RD_KAFKA_RESP_ERR_TOPIC_ALREADY_EXISTS) return {};
    return failure("creating the topic", error);
}

Result<TopicStatus> describe_topic(const KafkaTarget& target) {
    const auto client = TRY(Client::producer(target));
    const auto first_look = TRY(first_metadata(client));
    TopicStatus found{.brokers = first_look->broker_cnt};
    const auto error = first_look->topics->err;
    if (error == RD_KAFKA_RESP_ERR_UNKNOWN_TOPIC_OR_PART) return found;
    if (error == RD_KAFKA_RESP_ERR_TOPIC_AUTHORIZATION_FAILED || error == RD_KAFKA_RESP_ERR_TOPIC_EXCEPTION) {
        return failure("opening the topic", error);
    }
    const auto metadata = TRY(await_leaders(client));
    const auto partitions = partitions_in(metadata);
    found.partitions = static_cast<int>(partitions.size());
    found.replicas = std::ranges::min(partitions, {}, &rd_kafka_metadata_partition_t::replica_cnt).replica_cnt;
    found.in_sync = std::ranges::min(partitions, {}, &rd_kafka_metadata_partition_t::isr_cnt).isr_cnt;
    const auto settings = TRY(settings_of(client, target.topic));
    found.dangers = unsafe_settings_in(settings, found.replicas);
    found.message_limit = message_limit_in(settings);
    return found;
}

Result<int> prepare_topic(const KafkaTarget& target, std::optional<int> create_with) {
    auto found = TRY(describe_topic(target));
    if (found.partitions == 0 && create_with) {
        const int replicas = TRY(replicas_wanted(target));
        TRY(await_brokers(target, replicas));
        TRY(create_topic(target, *create_with, replicas, safe_settings(replicas)));
        // The brokers do not all learn of a new topic at the same time, so retry.
        for (int tries = 0; tries < 200 && found.partitions == 0; ++tries) {
            if (tries > 0) std::this_thread::sleep_for(std::chrono::milliseconds(50));
            found = TRY(describe_topic(target));
        }
    }
    if (found.partitions == 0) {
        return refuse(Code::unavailable, fmt::format("the topic {}, which holds this database's events, is missing; {}",
                                                     target.topic, how_to_mend_a_log));
    }
    if (!found.dangers.empty()) {
        return refuse(Code::unavailable,
                      fmt::format("the topic {} could lose events: {}", target.topic, fmt::join(found.dangers, "; ")));
    }
    return found.partitions;
}

}  // namespace posada::kafka
