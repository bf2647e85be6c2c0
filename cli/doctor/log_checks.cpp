#include "cli/doctor/checks.hpp"
#include "infra/log/kafka_topic.hpp"
#include "infra/log/log_identity.hpp"

namespace posada::cli {
namespace {

Result<> recognise_log(pg::Connection& db, const Settings& settings, const KnownLog& known, int topic_partitions) {
    if (!known.name.empty()) TRY(known.expect(settings.kafka));
    if (known.partitions != 0 && settings.partitions.value_or(known.partitions) != known.partitions) {
        return refuse(Code::unavailable, fmt::format("the log has {0} partitions; set --partitions to {0}, or change "
                                                     "their number with `posada log copy`",
                                                     known.partitions));
    }
    if (settings.kafka.brokers.empty()) {
        if (known.name.empty()) return expect_no_embedded_events(db);
        return recognise_embedded_log(db, furthest_checkpoints(db, known.partitions, CheckpointSource::all));
    }
    if (topic_partitions == 0) return known.name.empty() ? Result<>{} : unsound_log(known.name, "is missing");
    const auto reached = furthest_checkpoints(db, topic_partitions, CheckpointSource::all);
    TRY(recognise_topic(settings.kafka, known, reached, IfBlank::leave));
    return {};
}

}  // namespace

std::optional<int> check_kafka(const KafkaTarget& kafka, Findings& found) {
    const auto survey = kafka::describe_topic(kafka);
    if (!survey) {
        const auto& problem = survey.error();
        found.add("broker", false, problem.detail,
                  problem.code == Code::unavailable ? Health::unreachable : Health::fault,
                  "Start Kafka, or correct --kafka-brokers, --kafka-topic and --kafka-properties.");
        return std::nullopt;
    }
    found.add("broker", true, fmt::format("{} in the cluster", survey->brokers));
    if (survey->partitions == 0) return 0;
    const bool safe = survey->dangers.empty();
    found.add("topic_settings", safe,
              safe ? "they keep every event" : fmt::format("{}", fmt::join(survey->dangers, "; ")), Health::fault,
              fmt::format("Set each with kafka-configs.sh --alter --topic {} --add-config NAME=VALUE.", kafka.topic));
    found.add("topic_message_size", survey->message_limit == kafka::client_limit,
              fmt::format("an event may have {} bytes; a larger one is refused", survey->message_limit),
              survey->message_limit < kafka::least_message_limit ? Health::fault : Health::warning,
              "Set the topic's max.message.bytes to 1048588, which is Kafka's default.");
    found.add("topic_replicas", survey->in_sync >= std::max(survey->replicas, std::min(survey->brokers, 3)),
              fmt::format("{} for each partition, and at least {} in sync", survey->replicas, survey->in_sync),
              survey->in_sync < std::min(survey->replicas, 2) ? Health::fault : Health::warning,
              "Start the brokers that are down, or add replicas with kafka-reassign-partitions.sh.");
    return survey->partitions;
}

void check_log(pg::Connection& db, const Settings& settings, std::optional<int> topic_partitions, Findings& found) {
    if (!settings.kafka.brokers.empty() && !topic_partitions) return;
    const auto known = KnownLog::load(db);
    const auto sound = recognise_log(db, settings, known, topic_partitions.value_or(0));
    if (sound) {
        found.add(
            "log", true,
            known.name.empty() ? "none yet: the first start makes it" : known.name + " is this database's, and whole");
        return;
    }
    // These messages say what is wrong and then, after a semicolon, how to fix it.
    const auto& detail = sound.error().detail;
    const auto semicolon = detail.find("; ");
    auto remedy = semicolon == std::string::npos ? "see the broker's log" : detail.substr(semicolon + 2);
    remedy.front() = static_cast<char>(std::toupper(static_cast<unsigned char>(remedy.front())));
    found.add("log", false, detail.substr(0, semicolon), Health::fault, remedy + '.');
}

}  // namespace posada::cli
