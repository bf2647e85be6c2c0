#include <thread>

#include "events/recent_log.hpp"
#include "infra/log/embedded_log.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/environment.hpp"

// The contract of EventLog. Each `open` is what another process would get.
namespace posada::test {
namespace {

struct Embedded {
    std::string database = fresh_database();
    std::unique_ptr<EventLog> open() const { return ok(open_embedded_log(database, 3)); }
};

struct Kafka {
    KafkaTarget topic = fresh_topic();
    std::unique_ptr<EventLog> open() const { return ok(open_kafka_log(topic, 3)); }
};

struct KafkaBehindMemory {
    Kafka kafka;
    std::unique_ptr<EventLog> open() const { return with_recent_events_in_memory(kafka.open()); }
};

std::vector<Entry> singles(std::string_view letters) {
    std::vector<Entry> entries;
    for (const char letter : letters) entries.push_back({.body = {letter}});
    return entries;
}

EntryHandler collect_into(std::string& bodies) {
    return [&bodies](const Entry& entry) -> Result<> {
        bodies += entry.body;
        return {};
    };
}

std::string bodies_in(EventLog& log, Partition partition, Bookmark from = {}) {
    std::string bodies;
    ok(read_to_end(*log.reader(partition, from), collect_into(bodies)));
    return bodies;
}

std::unique_ptr<Appender> owner_of(EventLog& log, Partition partition) {
    std::string ignored;
    return ok(log.take(partition, {}, collect_into(ignored)));
}

}  // namespace

TEST_CASE_TEMPLATE("a log keeps each partition's events in order, byte for byte", Log, Embedded, Kafka,
                   KafkaBehindMemory) {
    Log backend;
    const auto log = backend.open();
    const std::string awkward = R"({"text":"ñ 🏖 \\ \" \n \t {},'"})";
    ok(owner_of(*log, 0)->append(singles("ab")));
    ok(owner_of(*log, 2)->append(std::vector<Entry>{{.body = awkward}}));

    const auto reopened = backend.open();
    CHECK(reopened->partitions() == 3);
    CHECK(bodies_in(*reopened, 0) == "ab");
    CHECK(bodies_in(*reopened, 1).empty());
    CHECK(bodies_in(*reopened, 2) == awkward);
}

TEST_CASE_TEMPLATE("positions have no gaps, and a bookmark goes on where it was made", Log, Embedded, Kafka,
                   KafkaBehindMemory) {
    Log backend;
    const auto log = backend.open();
    const auto first = owner_of(*log, 0);
    ok(first->append(singles("ab")));
    const auto bookmark = parsed<Bookmark>(first->bookmark().text());
    ok(first->append(singles("c")));

    std::string replayed;
    const auto second = ok(log->take(0, bookmark, collect_into(replayed)));
    ok(second->append(singles("d")));
    CHECK(replayed == "c");
    CHECK(second->bookmark().position == 4);
    CHECK(bodies_in(*log, 0, bookmark) == "cd");
}

TEST_CASE_TEMPLATE("a second writer takes over while the first still believes it owns the partition", Log, Embedded,
                   Kafka, KafkaBehindMemory) {
    Log backend;
    const auto here = backend.open();
    const auto there = backend.open();
    const auto first = owner_of(*here, 1);
    ok(first->append(singles("a")));
    CHECK(first->confirm());

    std::string replayed;
    const auto second = ok(there->take(1, {}, collect_into(replayed)));
    CHECK(replayed == "a");
    ok(second->append(singles("b")));
    CHECK_FALSE(first->confirm());
    CHECK_FALSE(first->append(singles("x")));
    CHECK(bodies_in(*there, 1) == "ab");

    ok(owner_of(*here, 1)->append(singles("c")));
    CHECK_FALSE(second->append(singles("y")));
    CHECK(bodies_in(*there, 1) == "abc");
}

TEST_CASE_TEMPLATE("writers that keep taking the partition from each other lose nothing confirmed", Log, Embedded,
                   Kafka, KafkaBehindMemory) {
    Log backend;
    const auto log = backend.open();
    std::array<std::vector<std::string>, 3> confirmed;
    const auto compete = [&](int writer) {
        const auto own = backend.open();
        for (int round = 0; round < 6; ++round) {
            const auto owner = own->take(0, {}, [](const Entry&) { return Result<>{}; });
            for (int n = 0; n < 20 && owner; ++n) {
                const auto body = fmt::format("[{} {} {}]", writer, round, n);
                if (!(*owner)->append(std::vector<Entry>{{.body = body}})) break;
                confirmed.at(writer).push_back(body);
            }
        }
    };
    {
        const std::jthread rival(compete, 1);
        compete(0);
    }
    // How much the rivals got through is chance, but a writer on its own gets everything through.
    compete(2);

    const auto stored = bodies_in(*log, 0);
    CHECK(confirmed[2].size() == 120);
    for (const auto& bodies : confirmed) {
        for (const auto& body : bodies) CHECK((stored.contains(body) && stored.find(body) == stored.rfind(body)));
    }
}

TEST_CASE_TEMPLATE("a reader gets a command whole, even one of several megabytes", Log, Embedded, Kafka,
                   KafkaBehindMemory) {
    Log backend;
    const auto log = backend.open();
    std::vector<Entry> command;
    for (int remaining = 2999; remaining >= 0; --remaining)
        command.push_back({.remaining = remaining, .body = std::string(1000, 'x')});
    const auto reader = log->reader(0, {});
    CHECK(ok(reader->read(10, {})).empty());
    ok(owner_of(*log, 0)->append(command));

    std::vector<Entry> got;
    CHECK(eventually([&] { return !(got = ok(reader->read(10, std::chrono::milliseconds(100)))).empty(); }));
    CHECK(got.size() == 3000);
    CHECK(got.back().position == 2999);
}

TEST_CASE_TEMPLATE("a log that is shorter than a bookmark is not taken", Log, Embedded, Kafka, KafkaBehindMemory) {
    Log backend;
    std::string replayed;
    CHECK_FALSE(backend.open()->take(0, {.position = Position(5), .offset = Offset(5)}, collect_into(replayed)));
}

}  // namespace posada::test
