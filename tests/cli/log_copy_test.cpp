#include <algorithm>

#include "events/codec.hpp"
#include "infra/log/open_log.hpp"
#include "tests/support/history.hpp"
#include "tests/support/web_receiver.hpp"

namespace posada::test {
namespace {

/// The variables that reach a node's database and log while it is stopped.
Variables storage_of(const TestNode& node) {
    Variables variables;
    for (const auto& setting : setting_table()) {
        const auto given = node.settings.find(setting.name);
        if (given != node.settings.end()) variables[variable_for(setting.name)] = given->second;
    }
    return variables;
}

Finished copy_log(const TestNode& node, std::vector<std::string> options) {
    options.insert(options.begin(), {"log", "copy"});
    return run_posada(options, storage_of(node));
}

Json copied_log(const TestNode& node, std::vector<std::string> options) {
    options.emplace_back("--json");
    const auto run = copy_log(node, options);
    REQUIRE_MESSAGE(run.status == 0, run.err);
    return Json::parse(run.out);
}

std::vector<std::string> to_topic(const KafkaTarget& topic, const char* partitions) {
    return {"--to",    "kafka", "--to-kafka-brokers", topic.brokers, "--to-kafka-topic", topic.topic, "--to-partitions",
            partitions};
}

void point_at(TestNode& node, const KafkaTarget& topic) {
    node.settings.erase("partitions");
    node.settings["kafka-brokers"] = topic.brokers;
    node.settings["kafka-topic"] = topic.topic;
}

std::unique_ptr<EventLog> attached_log_of(const TestNode& node) {
    pg::Pool db(node.settings.at("database-url"), "", 1);
    return ok(attach_log(ok(make_settings(node.settings)), db));
}

/// What no move may change: each shard's events, in order, and where its commands end.
std::map<Shard, std::vector<std::pair<int, std::string>>> shards_of(const TestNode& node) {
    std::map<Shard, std::vector<std::pair<int, std::string>>> shards;
    const auto log = attached_log_of(node);
    for (Partition partition = 0; partition < log->partitions(); ++partition) {
        ok(read_to_end(*log->reader(partition, {}), [&](const Entry& entry) {
            shards[subject_of(ok(decode(entry.body)).fact).shard()].emplace_back(entry.remaining, entry.body);
            return Result<>{};
        }));
    }
    return shards;
}

void check_verifies(TestNode& node) {
    const auto run = run_beside(node, {"verify"});
    CHECK_MESSAGE(run.status == 0, run.out, run.err);
}

}  // namespace

TEST_CASE("a log moves to Kafka, to other partitions and back, whenever the copy is killed") {
    TestNode node(SettingValues{{"partitions", "2"}});
    live_through_every_event(node);
    for (int more = 0; more < 5; ++more)
        std::ignore = node.admin().book(node.admin().lodging(), "09-10", "09-12").expect(201);
    const auto inn = node.admin().lodging();
    const auto made = node.admin().book(inn, "09-10", "09-12").expect(201);
    CHECK(copy_log(node, to_topic(fresh_topic(), "3")).err.contains("stop it first"));

    const std::vector<std::pair<KafkaTarget, const char*>> stops{{fresh_topic(), "3"}, {{}, "4"}, {{}, "1"}};
    for (const auto& [topic, partitions] : stops) {
        node.stop();
        const auto before = shards_of(node);
        const auto options = topic.brokers.empty()
                                 ? std::vector<std::string>{"--to", "embedded", "--to-partitions", partitions}
                                 : to_topic(topic, partitions);
        for (int milliseconds = 50; milliseconds < 3000; milliseconds = milliseconds * 8 / 5) {
            std::vector<std::string> command{"timeout",      "-sKILL", std::to_string(milliseconds / 1000.0),
                                             POSADA_PROGRAM, "log",    "copy"};
            command.insert(command.end(), options.begin(), options.end());
            if (run_program(command, storage_of(node)).status == 0) break;
        }
        CHECK(copied_log(node, options)["partitions"].str() == partitions);
        CHECK(copy_log(node, options).out.starts_with("Nothing to do"));

        point_at(node, topic);
        CHECK(shards_of(node) == before);
        node.start();
        CHECK(node.anonymous().as(made["code"]).get("/reservations/mine").expect(200) == made);
        CHECK(node.admin().book(inn, "09-11", "09-12").verdict() == "409 sold_out");
        CHECK(node.admin().book(node.admin().lodging(), "09-11", "09-12").verdict() == "201");
        check_verifies(node);
    }
}

TEST_CASE("a writer that a move did not know of can neither write to the old log nor take it again") {
    SettingValues settings;
    SUBCASE("embedded") {}
    SUBCASE("Kafka") {
        settings = TestNode::on_kafka();
    }
    TestNode node(settings);
    node.stop();
    const auto old = attached_log_of(node);
    const auto take = [&] { return old->take(0, {}, [](const Entry&) { return Result<>{}; }); };
    const auto appender = ok(take());
    CHECK(copied_log(node, to_topic(fresh_topic(), "2"))["moved"] == true);
    CHECK_FALSE(appender->append(std::vector<Entry>{{.body = "{}"}}).has_value());
    CHECK_FALSE(take().has_value());
    CHECK_THROWS_WITH(node.start(), doctest::Contains("this database's events are in the Kafka topic"));
}

TEST_CASE("across a move each webhook delivery and each mail goes out once") {
    WebReceiver receiver;
    TestNode node(SettingValues{{"partitions", "3"}, {"outbound-allow", "127.0.0.1"}});
    auto db = node.database();
    const auto count = [&](const std::string& rows) { return db.run("SELECT count(*) FROM vault." + rows).one<int>(); };
    std::ignore =
        node.admin()
            .post("/webhooks", {{"url", receiver.url("/hook")}, {"eventTypes", Json::list({"reservation.made"})}})
            .expect(201);
    std::vector<std::string> booked;
    const auto book_three = [&] {
        for (int each = 0; each < 3; ++each) {
            booked.push_back(node.admin().book(node.admin().lodging(), "06-10", "06-12").expect(201)["id"].str());
        }
    };
    book_three();
    REQUIRE(eventually([&] { return count("deliveries WHERE status = 'delivered'") == 3; }));
    receiver.hang("/hook");
    book_three();
    REQUIRE(eventually([&] { return count("deliveries") == 6 && receiver.requests("/hook").size() == 4; }));
    // Mail has a projection of its own, which may be behind that of the deliveries.
    REQUIRE(eventually([&] { return count("mail") == 6; }));
    db.script("ALTER TABLE vault.checkpoints ADD CONSTRAINT stuck CHECK (false) NOT VALID");
    book_three();
    node.stop();
    db.script("ALTER TABLE vault.checkpoints DROP CONSTRAINT stuck");
    REQUIRE(count("mail") == 6);

    const auto topic = fresh_topic();
    copied_log(node, to_topic(topic, "2"));
    point_at(node, topic);
    receiver.answer("/hook", {.status = 204});
    node.start();
    REQUIRE(eventually([&] { return count("deliveries WHERE status = 'delivered'") == 9; }));
    CHECK(eventually([&] { return count("mail WHERE attempts = 1") == 9; }));
    auto requests = receiver.requests("/hook");
    // The one that hung was never answered, and so is sent again.
    requests.erase(requests.begin() + 3);
    std::vector<std::string> told;
    told.reserve(requests.size());
    for (const auto& request : requests) told.push_back(Json::parse(request.body)["subject"].str());
    CHECK(std::ranges::is_permutation(told, booked));
}

TEST_CASE("a backup of log and vault is restored into a new database and a new log") {
    TestNode node(SettingValues{{"partitions", "2"}});
    const auto folder = fresh_folder();
    const auto file = "file:" + (folder / "events.log").string();
    const auto inn = node.admin().lodging();
    const auto book_once = [&] {
        return node.anonymous()
            .call("POST", "/reservations", Client::booking(inn, "06-10", "06-12"), {{"Idempotency-Key", "once"}})
            .expect(201);
    };
    const auto erase = [&](const Json& made) {
        REQUIRE(node.admin().remove(path_of("reservations", made, "/contact")).status == 204);
    };
    auto admin = node.admin();
    const auto made = book_once();
    const auto erased_early = node.admin().book(inn, "07-10", "07-12").expect(201);
    const auto erased_late = node.admin().book(inn, "08-10", "08-12").expect(201);
    const auto events = std::ssize(all_events(admin));
    CHECK(copied_log(node, {"--to", file})["copied"].str() == std::to_string(events));
    erase(erased_early);
    CHECK(copied_log(node, {"--to", file})["copied"] == 1);
    erase(erased_late);
    const auto too_late = node.admin().book(inn, "09-10", "09-12").expect(201);
    REQUIRE(eventually([&] { return node.database().run("SELECT FROM vault.mail").size() == 4; }));
    const auto dump = run_program({"pg_dump", "--schema=vault", "--no-owner", node.settings.at("database-url")});
    REQUIRE(dump.status == 0);
    node.stop();
    CHECK(copy_log(node, {"--from", file, "--to", "embedded"}).err.contains("--accept-loss"));

    KafkaTarget topic;
    std::vector<std::string> options{"--to", "embedded"};
    SUBCASE("embedded") {}
    SUBCASE("Kafka") {
        topic = fresh_topic();
        options = to_topic(topic, "3");
    }
    options.insert(options.end(), {"--from", file});
    node.settings["database-url"] = fresh_database();
    CHECK(copy_log(node, options).err.contains("lacks the vault"));
    REQUIRE(run_program({"psql", "-1", "-vON_ERROR_STOP=1", node.settings.at("database-url")}, {}, dump.out).status ==
            0);
    CHECK_THROWS_WITH(node.start(), doctest::Contains("is missing"));
    CHECK(copied_log(node, options)["events"].str() == std::to_string(events + 1));
    CHECK(node.database().run("SELECT FROM vault.mail").size() == 3);

    point_at(node, topic);
    node.start();
    const auto mine = [&](const Json& each) { return node.anonymous().as(each["code"]).get("/reservations/mine"); };
    CHECK(mine(made).expect(200) == made);
    CHECK(book_once() == made);
    CHECK(mine(erased_early).expect(200)["contact"] == nullptr);
    CHECK(mine(erased_late).expect(200)["contact"] == nullptr);
    CHECK(mine(too_late).status != 200);
    CHECK(node.anonymous()
              .post("/sessions", {{"email", "admin@example.com"}, {"password", TestNode::admin_password}})
              .status == 201);
    CHECK(node.admin().book(inn, "06-11", "06-12").verdict() == "409 sold_out");
    check_verifies(node);
}

TEST_CASE("a copy refuses wrong options, and a target that is not its own") {
    TestNode node;
    TestNode other(TestNode::on_kafka());
    node.stop();
    const auto notes = fresh_folder() / "notes";
    write_file(notes, "my notes\n");
    const std::vector<std::pair<std::vector<std::string>, const char*>> refused{
        {{"--to", "tape"}, "--to must be"},
        {{"--to", "kafka"}, "--to-kafka-brokers must"},
        {{"--to", "embedded", "--to-partitions", "65"}, "from 1 to 64"},
        {{"--to", "file:" + notes.string(), "--to-partitions", "2"}, "--to-partitions needs"},
        {{"--to", "file:" + notes.string(), "--from", "kafka"}, "--from must be embedded"},
        {{"--to", "file:" + notes.string()}, "is not a file that"},
        {{"--to", "embedded", "--from", "file:" + notes.string() + "2"}, "No such file"},
        {to_topic(ok(make_settings(other.settings)).kafka, "1"), "did not begin"}};
    for (const auto& [options, reason] : refused) {
        const auto run = copy_log(node, options);
        CHECK(run.status != 0);
        CHECK_MESSAGE(run.err.contains(reason), run.err);
    }
    CHECK(read_file(notes) == "my notes\n");
    CHECK(other.admin().post("/regions", {{"name", "Untouched"}}).status == 201);
    node.start();
}

}  // namespace posada::test
