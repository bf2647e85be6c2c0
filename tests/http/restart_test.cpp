#include <set>

#include "projections/read_models.hpp"
#include "tests/support/test_node.hpp"

namespace posada::test {
namespace {

SettingValues on_each_log() {
    SettingValues settings{{"partitions", "3"}};
    SUBCASE("embedded") {}
    SUBCASE("Kafka") {
        settings = TestNode::on_kafka(settings);
    }
    return settings;
}

}  // namespace

TEST_CASE("a restart loses nothing, and dropped read models come back from the log") {
    TestNode node(on_each_log());
    const auto inn = node.admin().lodging();
    const http::Headers key{{"Idempotency-Key", "once"}};
    const auto book = [&] {
        return node.anonymous().call("POST", "/reservations", Client::booking(inn, "06-10", "06-12"), key);
    };
    const auto made = book().expect(201);
    const auto held = node.admin().book(inn, "07-01", "07-02", {{"hold", true}}).expect(201);
    const auto drop_read_models = [&] {
        node.database().script(fmt::format("DROP SCHEMA {} CASCADE", projections::live_schema));
    };

    node.stop();
    drop_read_models();
    node.set_clock("2032-01-15T13:00:00Z");
    node.start();
    auto guest = node.anonymous().as(made["code"]);
    CHECK(guest.get("/reservations/mine").expect(200) == made);
    CHECK(book().expect(201) == made);
    CHECK(guest.book(inn, "06-11", "06-12").verdict() == "409 sold_out");
    CHECK(guest.get("/regions").expect(200)["total"] == 5);
    // The hold ran out while the server was down.
    CHECK(node.admin().get(path_of("reservations", held)).expect(200)["history"].each("status") ==
          Json::list({"held", "expired"}));

    drop_read_models();
    std::set<std::string> meanwhile;
    CHECK(eventually([&] { return *meanwhile.insert(guest.get("/reservations/mine").verdict()).first == "200"; }));
    meanwhile.erase("503 unavailable");
    CHECK(meanwhile.size() == 1);
}

TEST_CASE("a read never answers from before a write that it should see") {
    TestNode node;
    auto admin = node.admin();
    const auto inn = admin.lodging();
    const auto elsewhere = admin.lodging();
    auto db = node.database();
    std::optional<pg::Transaction> stalled(std::in_place, db);
    db.run("SELECT FROM checkpoints FOR UPDATE");

    const auto position = admin.book(inn, "06-10", "06-12").header("Posada-Position");
    const auto path = path_of("lodgings", elsewhere);
    CHECK(admin.offers(elsewhere, "06-10", "06-12").size() == 1);
    const auto stale = admin.get("/reservations", {{"lodging", inn["id"]}});
    CHECK(stale.verdict() == "503 unavailable");
    CHECK(stale.header("Retry-After") == "1");
    CHECK(admin.call("GET", path, nullptr, {{"Posada-Position", position}}).verdict() == "503 unavailable");

    stalled.reset();
    CHECK(admin.call("GET", path, nullptr, {{"Posada-Position", position}}).verdict() == "200");
    CHECK(admin.call("GET", path, nullptr, {{"Posada-Position", "soon"}}).verdict() ==
          "400 invalid_request Posada-Position");
}

TEST_CASE("personal data, codes, tokens and passwords are in no table") {
    TestNode node;
    auto admin = node.admin();
    const auto made = admin.book(admin.lodging(), "06-10", "06-12").expect(201);
    CHECK(admin.set_status(made, "accepted", {{"description", "allergic to cats"}}).verdict() == "200");
    const auto api_key =
        admin.call("POST", "/api-keys", {{"name", "Key"}, {"role", "admin"}}, {{"Idempotency-Key", "k"}})
            .expect(201)["key"];

    auto db = node.database();
    std::string everything;
    for (const auto& table : db.run("SELECT relid::regclass::text FROM pg_stat_user_tables").all<std::string>()) {
        everything +=
            db.run(fmt::format("SELECT coalesce(string_agg(t::text, ''), '') FROM {} t", table)).one<std::string>();
    }
    CHECK(everything.contains(made["id"].str()));
    CHECK(everything.contains("$argon2id$"));
    for (const Json& secret : {made["code"], made["contact"]["lastName"], made["contact"]["email"], api_key,
                               Json("allergic"), Json(admin.token()), Json(TestNode::admin_password)}) {
        CHECK_FALSE(everything.contains(secret.str()));
    }
}

}  // namespace posada::test
