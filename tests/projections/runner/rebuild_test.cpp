#include <algorithm>
#include <thread>

#include "http/services.hpp"
#include "projections/read_models.hpp"
#include "projections/runner/schema_switch.hpp"
#include "tests/support/history.hpp"

namespace posada::test {
namespace {

std::string read_model_schemas(pg::Connection& db) {
    return db.run("SELECT string_agg(nspname, ' ' ORDER BY nspname) FROM pg_namespace WHERE nspname ~ '^read_'")
        .one<std::string>();
}

/// Books over and over, and at once looks for each booking in three kinds of read.
void book_and_read_back(Client client, const Json& inn, const std::stop_token& stop, std::atomic<int>& rounds) {
    Json feed{{"lodging", inn["id"]}, {"type", "reservation.made"}};
    for (int count = 1; count <= 5000 && !stop.stop_requested(); ++count, ++rounds) {
        const auto made = client.book(inn, "06-10", "06-11").expect(201);
        const auto page = client.get("/events", feed).expect(200);
        CHECK(page["items"].each("subject") == Json::list({made["id"]}));
        feed = feed.with({{"cursor", page["cursor"]}});
        CHECK(client.get("/reservations", {{"lodging", inn["id"]}, {"pageSize", 1}}).expect(200)["total"] == count);
        CHECK(sold_at(client, inn, "2032-06-10", "2032-06-10") == fmt::format("{0} {0}00.00", count));
    }
}

}  // namespace

TEST_CASE("rebuilds and verify run under load, with no error, no stale answer and no false alarm") {
    SettingValues settings{{"partitions", "3"}};
    SUBCASE("embedded") {}
    SUBCASE("on Kafka") {
        settings = TestNode::on_kafka(settings);
    }
    TestNode node(settings);
    auto admin = node.admin();
    auto db = node.database();
    std::atomic<int> rounds = 0;
    std::vector<std::jthread> load;
    load.reserve(4);
    for (int n = 0; n < 4; ++n) {
        const auto inn = admin.lodging({{"roomTypes", Json::list({room({{"units", nullptr}})})}});
        load.emplace_back([admin, inn, &rounds](const std::stop_token& stop) {
            CHECK_NOTHROW(book_and_read_back(admin, inn, stop, rounds));
        });
    }

    const auto live_table = [&] { return db.run("SELECT 'reservations'::text::regclass::oid").one<std::int64_t>(); };
    for (int n = 0; n < 3; ++n) {
        const auto before = live_table();
        rebuild_and_wait(admin);
        CHECK(live_table() != before);
        const int then = rounds;
        CHECK(eventually([&] { return rounds > then + 20; }));
    }
    const auto verified = run_beside(node, {"verify"});
    CHECK_MESSAGE(verified.status == 0, verified.out, verified.err);
    CHECK(eventually([&] { return read_model_schemas(db) == projections::live_schema; }));
}

TEST_CASE("the switch waits for an open snapshot, and a rebuild goes on after a restart") {
    TestNode node;
    auto admin = node.admin();
    const auto inn = admin.lodging();
    const auto made = admin.book(inn, "06-10", "06-12").expect(201);
    std::ignore = admin.get(path_of("reservations", made)).expect(200);
    auto db = node.database();
    db.script("UPDATE reservations SET prices = '{1, 1}'");
    CHECK(admin.staff({{"role", "analyst"}}).call("POST", "/projections/rebuild").verdict() == "403 forbidden");
    {
        auto reader = node.database();
        const pg::Transaction snapshot(reader, pg::Transaction::snapshot);
        reader.run("SELECT FROM vault.accounts");
        CHECK(run_beside(node, {"projections", "rebuild", "--no-wait"}).out.contains("read models (rebuild)"));
        CHECK(eventually([&] { return admin.get("/projections").expect(200)["items"][1]["lag"] == 0; }));
        CHECK_FALSE(projections::try_switch(db, [](const LogPoint&) { return true; }));
        std::ignore = admin.book(inn, "06-20", "06-21").expect(201);
        CHECK(sold_at(admin, inn, "2032-06-01", "2032-06-30") == "3 102.00");
        node.stop();
    }
    node.start();
    auto again = node.admin();
    CHECK(eventually([&] { return !is_rebuilding(again); }));
    CHECK(sold_at(again, inn, "2032-06-01", "2032-06-30") == "3 300.00");
}

TEST_CASE("status names the event that a projection has stopped on, and a rebuild gets past it") {
    TestNode node;
    auto admin = node.admin();
    const auto inn = admin.lodging();
    CHECK(run_beside(node, {"projections", "status"}).status == 0);
    auto db = node.database();
    db.script(R"(ALTER TABLE reservations ADD CONSTRAINT no_july CHECK (check_in < '2032-07-01');
                 CREATE TABLE IF NOT EXISTS vault.checkpoints (LIKE checkpoints);
                 INSERT INTO vault.checkpoints VALUES ('zebra', 0, 2, '2 2 0 0'))");
    std::ignore = admin.book(inn, "06-10", "06-11").expect(201);
    const auto end = parsed<LogPoint>(admin.book(inn, "07-10", "07-11").header("Posada-Position")).at(0);

    const auto statuses = [&] { return admin.get("/projections").expect(200)["items"].items(); };
    REQUIRE(eventually([&] { return statuses().front()["state"] == "stopped" && statuses().front()["lag"] == 1; }));
    CHECK(statuses().back()["name"] == "zebra");
    CHECK(statuses().back()["lag"] == static_cast<int>(end.value - 2));
    const auto shown = run_posada({"projections", "status"}, variables_for(node));
    CHECK(shown.status == 1);
    CHECK(shown.out.contains(fmt::format("stopped on event 0:{}: ", end - 1)));
    CHECK(shown.out.contains("no_july"));

    CHECK(run_posada({"projections", "rebuild"}, variables_for(node)).status == 0);
    CHECK(sold_at(admin, inn, "2032-06-01", "2032-07-31") == "2 200.00");
    CHECK(statuses().front()["state"] == "current");
}

TEST_CASE("a new release builds its own read models, and drops the earlier ones once no node reads them") {
    TestNode node;
    const auto inn = node.admin().lodging();
    std::ignore = node.admin().book(inn, "06-10", "06-12").expect(201);
    const auto variables = variables_for(node);
    node.stop();
    auto db = node.database();
    db.script(fmt::format("ALTER SCHEMA {} RENAME TO read_v0; CREATE SCHEMA read_v0_mine", projections::live_schema));
    projections::ReadModels("read_v00", 1).prepare(db);
    projections::ReadModels("read_v999", 1).prepare(db);
    db.run("SELECT pg_advisory_lock_shared(hashtext('posada reads read_v0'))");

    SUBCASE("as it starts") {}
    SUBCASE("or ahead of that") {
        CHECK(run_posada({"projections", "prepare"}, variables).status == 0);
        CHECK(db.run("SELECT FROM reservations").size() == 1);
    }
    node.start();
    auto admin = node.admin();
    CHECK(sold_at(admin, inn, "2032-06-01", "2032-06-30") == "2 200.00");
    const auto kept = fmt::format("read_v0_mine {} read_v999", projections::live_schema);
    CHECK(eventually([&] { return read_model_schemas(db) == "read_v0 " + kept; }));
    db.run("SELECT pg_advisory_unlock_all()");
    CHECK(eventually([&] { return read_model_schemas(db) == kept; }));
}

}  // namespace posada::test
