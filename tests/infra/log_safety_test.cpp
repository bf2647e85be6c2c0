#include "infra/log/embedded_log.hpp"
#include "infra/log/kafka_topic.hpp"
#include "infra/log/open_log.hpp"
#include "infra/vault/installation.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/environment.hpp"
#include "tests/support/program.hpp"

namespace posada::test {

TEST_CASE("a topic with Kafka's defaults is refused, saying what to set") {
    const auto topic = fresh_topic();
    ok(kafka::create_topic(topic, 1, 1, {}));
    const auto refusal = open_kafka_log(topic, 1).error().detail;
    CHECK(refusal.contains("retention.ms is 604800000 and must be -1"));
    CHECK(refusal.contains("flush.messages is 9223372036854775807 and must be 1"));
}

TEST_CASE("each setting that could lose events is a danger") {
    const auto dangers_with = [](const char* name, const char* value) {
        auto settings = kafka::safe_settings(3);
        settings[name] = value;
        return kafka::unsafe_settings_in(settings, 3).size();
    };
    CHECK(dangers_with("min.insync.replicas", "3") == 0);
    CHECK(dangers_with("min.insync.replicas", "1") == 1);
    CHECK(dangers_with("cleanup.policy", "compact,delete") == 1);
    CHECK(dangers_with("retention.bytes", "1000000") == 1);
    CHECK(dangers_with("unclean.leader.election.enable", "true") == 1);
}

TEST_CASE("librdkafka's properties pass through, except those that the guarantees rest on") {
    const auto open_with = [](const char* name, const char* value) {
        auto topic = fresh_topic();
        topic.properties[name] = value;
        return verdict(open_kafka_log(topic, 1));
    };
    CHECK(open_with("compression.type", "lz4") == "ok");
    CHECK(open_with("acks", "1") == "invalid_request --kafka-properties");
    CHECK(open_with("no.such.property", "1") == "invalid_request --kafka-properties");
}

TEST_CASE("a topic that somebody else has written first is not taken") {
    const auto topic = fresh_topic();
    const auto log = ok(open_kafka_log(topic, 1));
    REQUIRE(run_program({"kcat", "-P", "-b", topic.brokers, "-t", topic.topic}, {}, "hello\n").status == 0);
    CHECK(log->take(0, {}, [](const Entry&) { return Result<>{}; }).error().detail.contains("not Posada's"));
}

TEST_CASE("a database opens only the log that it was started with") {
    Settings settings{.database_url = fresh_database(), .partitions = 3};
    pg::Pool db(settings.database_url, "", 1);
    ok(vault::migrate(db));
    ok(open_log(settings, db));

    settings.partitions.reset();
    CHECK(ok(open_log(settings, db))->partitions() == 3);
    settings.partitions = 2;
    CHECK(open_log(settings, db).error().detail.contains("must be 3"));
    settings.kafka = fresh_topic();
    CHECK(open_log(settings, db).error().detail.contains("are in the embedded log"));
}

TEST_CASE("the embedded log cannot be rewritten") {
    const auto database = fresh_database();
    ok(open_embedded_log(database, 1));
    for (const auto* statement : {"UPDATE log.runs SET bodies = ''", "DELETE FROM log.runs", "TRUNCATE log.runs"}) {
        CHECK_THROWS_WITH(pg::Connection(database).script(statement), doctest::Contains("append-only"));
    }
}

}  // namespace posada::test
