#include <future>

#include "infra/log/kafka_client.hpp"
#include "infra/log/kafka_topic.hpp"
#include "infra/log/open_log.hpp"
#include "infra/log/topic_channel.hpp"
#include "infra/vault/installation.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/environment.hpp"

namespace posada::test {
namespace {

Result<> skip_entry(const Entry& /*entry*/) {
    return {};
}

template <class T>
std::string trouble_of(const Result<T>& result) {
    return result ? "none" : result.error().detail;
}

/// A database and its log, without the rest of Posada.
struct BareInstallation {
    Settings settings;
    pg::Pool db{settings.database_url, "", 4};

    explicit BareInstallation(KafkaTarget kafka)
        : settings{.database_url = fresh_database(), .kafka = std::move(kafka)} {
        ok(vault::migrate(db));
    }

    Result<std::unique_ptr<EventLog>> open() { return open_log(settings, db); }

    static std::unique_ptr<Appender> write(EventLog& log, int events) {
        auto appender = ok(log.take(0, {}, skip_entry));
        ok(appender->append(std::vector<Entry>(events, {.body = "{}"})));
        return appender;
    }

    void checkpoint(const Bookmark& at) {
        db.run("INSERT INTO vault.checkpoints VALUES ('outbox', 0, $1, $2)", at.position, at);
    }
};

void ask_broker(const KafkaTarget& topic, const std::function<void(rd_kafka_t*, rd_kafka_queue_t*)>& request) {
    const auto client = ok(kafka::Client::producer(topic));
    ok(client.metadata());
    const kafka::Owned<rd_kafka_queue_t, rd_kafka_queue_destroy> queue(rd_kafka_queue_new(client.kafka.get()));
    request(client.kafka.get(), queue.get());
    const kafka::Owned<rd_kafka_event_t, rd_kafka_event_destroy> answer(rd_kafka_queue_poll(queue.get(), 30'000));
    REQUIRE(rd_kafka_event_error(answer.get()) == RD_KAFKA_RESP_ERR_NO_ERROR);
}

void recreate_topic(const KafkaTarget& topic) {
    ask_broker(topic, [&](rd_kafka_t* client, rd_kafka_queue_t* queue) {
        auto* request = rd_kafka_DeleteTopic_new(topic.topic.c_str());
        rd_kafka_DeleteTopics(client, &request, 1, nullptr, queue);
        rd_kafka_DeleteTopic_destroy(request);
    });
    REQUIRE(eventually(
        [&] { return kafka::describe_topic(topic).value_or(kafka::TopicStatus{.partitions = 1}).partitions == 0; }));
    ok(kafka::prepare_topic(topic, 1));
}

void delete_first_record(const KafkaTarget& topic) {
    ask_broker(topic, [&](rd_kafka_t* client, rd_kafka_queue_t* queue) {
        auto* before = rd_kafka_topic_partition_list_new(1);
        rd_kafka_topic_partition_list_add(before, topic.topic.c_str(), 0)->offset = 1;
        auto* request = rd_kafka_DeleteRecords_new(before);
        rd_kafka_DeleteRecords(client, &request, 1, nullptr, queue);
        rd_kafka_DeleteRecords_destroy(request);
        rd_kafka_topic_partition_list_destroy(before);
    });
}

/// Kafka has no call for this, so the topic is made anew with the same first records.
void keep_only_first_records(const KafkaTarget& topic, std::size_t count) {
    std::vector<Record> kept;
    const auto channel = kafka_channel(topic, 0);
    while (kept.size() < count) {
        for (auto& stored : ok(channel->fetch(Offset(std::ssize(kept)), 1, std::chrono::seconds(1)))) {
            kept.push_back(std::move(stored.record));
        }
    }
    recreate_topic(topic);
    ok(kafka_channel(topic, 0)->append(kept));
}

}  // namespace

TEST_CASE("a topic that is replaced or cut is refused by writers and readers, running or starting") {
    const auto topic = fresh_topic();
    BareInstallation ours(topic);
    const auto log = ok(ours.open());
    const auto appender = BareInstallation::write(*log, 3);
    const auto snapshot = appender->bookmark();
    const auto reader = log->reader(0, {});
    ok(read_to_end(*reader, skip_entry));

    std::string expected = "is not the one that this database wrote";
    const auto replace_with_another = [&](int events) {
        recreate_topic(topic);
        BareInstallation theirs(topic);
        BareInstallation::write(*ok(theirs.open()), events);
    };
    SUBCASE("empty") {
        recreate_topic(topic);
        expected = "is empty";
    }
    SUBCASE("another's, just as long") {
        replace_with_another(3);
    }
    SUBCASE("another's, longer") {
        replace_with_another(30);
    }
    SUBCASE("without its head") {
        delete_first_record(topic);
        expected = "has lost its first 1 records";
    }

    const auto end = ok(kafka_channel(topic, 0)->end());
    for (const auto& from : {Bookmark{}, snapshot}) {
        CHECK(trouble_of(log->take(0, from, skip_entry)).contains(expected));
        CHECK(trouble_of(log->reader(0, from)->read(10, std::chrono::seconds(1))).contains(expected));
    }
    CHECK(eventually([&] { return trouble_of(appender->confirm()).contains(expected); }));
    CHECK(trouble_of(appender->append(std::vector<Entry>{{.body = "{}"}})).contains(expected));
    CHECK(eventually([&] { return trouble_of(read_to_end(*reader, skip_entry)).contains(expected); }));
    CHECK(reader->bookmark() == snapshot);
    CHECK(trouble_of(ours.open()).contains(expected));
    CHECK(trouble_of(attach_log(ours.settings, ours.db)).contains("posada log copy --from"));
    CHECK(ok(kafka_channel(topic, 0)->end()) == end);
}

TEST_CASE("a topic that has lost its tail is refused, also once it has grown again") {
    const auto topic = fresh_topic();
    BareInstallation ours(topic);
    ours.checkpoint(BareInstallation::write(*ok(ours.open()), 3)->bookmark());
    keep_only_first_records(topic, 3);
    CHECK(trouble_of(ours.open()).contains("ends at 3, and once reached 5"));

    BareInstallation::write(*ok(open_kafka_log(topic, std::nullopt)), 10);
    const auto end = ok(kafka_channel(topic, 0)->end());
    const auto log = ok(ours.open());
    CHECK(trouble_of(log->take(0, {}, skip_entry)).contains("has others in their place"));
    CHECK(trouble_of(read_to_end(*log->reader(0, {}), skip_entry)).contains("has others in their place"));
    CHECK(ok(kafka_channel(topic, 0)->end()) == end);
}

TEST_CASE("a running node learns from the checkpoints how far the topic has gone, and takes it without the database") {
    BareInstallation ours(fresh_topic());
    const auto log = ok(ours.open());
    auto further = BareInstallation::write(*log, 1)->bookmark();
    SUBCASE("checkpoints") {
        further.offset += 100'000;
        ours.checkpoint(further);
        CHECK(eventually([&] { return trouble_of(log->take(0, {}, skip_entry)).contains("lost its last records"); }));
    }
    SUBCASE("no database") {
        const auto name = ours.db.run("SELECT current_database()").one<std::string>();
        pg::Connection other(fresh_database());
        other.script(fmt::format("ALTER DATABASE {} ALLOW_CONNECTIONS false", name));
        other.run("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = $1", name);
        CHECK(BareInstallation::write(*log, 1)->bookmark().position == 2);
    }
}

TEST_CASE("a new database does not adopt another's topic, but one that only knows its topic's name does") {
    const auto topic = fresh_topic();
    BareInstallation::write(*ok(open_kafka_log(topic, 2)), 3);
    BareInstallation ours(topic);
    CHECK(trouble_of(ours.open()).contains("which this database did not begin"));
    CHECK(ok(kafka_channel(topic, 1)->end()) == 0);

    vault::store_if_absent(ours.db, "log", "the Kafka topic " + topic.topic);
    CHECK(BareInstallation::write(*ok(ours.open()), 1)->bookmark().position == 4);
    CHECK(ok(ours.open())->partitions() == 2);
}

TEST_CASE("several nodes may make a first start at once") {
    KafkaTarget kafka;
    SUBCASE("embedded") {}
    SUBCASE("Kafka") {
        kafka = fresh_topic();
    }
    BareInstallation ours(kafka);
    ours.settings.partitions = 2;
    std::array<std::future<std::string>, 3> starts;
    for (auto& start : starts) start = std::async(std::launch::async, [&] { return trouble_of(ours.open()); });
    for (auto& start : starts) CHECK(start.get() == "none");
}

TEST_CASE("an embedded log that is dropped or cut is refused, running or starting") {
    BareInstallation ours({});
    const auto log = ok(ours.open());
    const auto snapshot = BareInstallation::write(*log, 3)->bookmark();
    ours.checkpoint(snapshot);
    std::string damage = "ALTER TABLE log.runs DISABLE TRIGGER append_only;";
    std::string expected;
    SUBCASE("dropped") {
        damage = "DROP SCHEMA log CASCADE";
        expected = "is missing";
    }
    SUBCASE("from an older backup") {
        damage += "DELETE FROM log.runs; UPDATE log.partitions SET next_position = 0";
        expected = "ends at 0, and once reached 3";
    }
    SUBCASE("without its head") {
        damage += "UPDATE log.runs SET earlier = earlier[2:]";
        expected = "lost its first";
    }
    ours.db.lease()->script(damage);
    CHECK(trouble_of(log->take(0, snapshot, skip_entry)).contains(expected));
    CHECK(trouble_of(log->reader(0, snapshot)->read(1, {})).contains(expected));
    CHECK(trouble_of(ours.open()).contains(expected));
}

TEST_CASE("a new vault does not adopt an embedded log") {
    BareInstallation ours({});
    BareInstallation::write(*ok(ours.open()), 1);
    ours.db.run("DELETE FROM vault.installation");
    CHECK(trouble_of(ours.open()).contains("the vault is new"));
}

}  // namespace posada::test
