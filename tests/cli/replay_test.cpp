#include "projections/read_models.hpp"
#include "queries/reports/occupancy.hpp"
#include "tests/support/history.hpp"

namespace posada::test {

TEST_CASE("replay builds the read models as they stood, in agreement with asOf") {
    SettingValues settings{{"partitions", "3"}};
    SUBCASE("embedded") {}
    SUBCASE("on Kafka") {
        settings = TestNode::on_kafka(settings);
    }
    TestNode node(settings);
    auto admin = node.admin();
    const auto made = live_through_every_event(node);
    const auto inn = made["lodging"];
    PastStay moved{.reference = "moved",
                   .check_in = "2031-07-01",
                   .check_out = "2031-07-03",
                   .total = "70",
                   .booked_at = "2031-01-01T00:00:00Z",
                   .email = "moved@example.com"};
    import_stays(node, inn, {moved});
    moved.booked_at = "2031-04-01T00:00:00Z";
    import_stays(node, inn, {moved});
    node.set_clock("2032-02-01T12:00:00Z");
    std::ignore = admin.set_status(made["reviewed"], "cancelled").expect(200);
    std::ignore = admin.lodging();

    pg::Connection db(node.settings.at("database-url"), "SET search_path = then_");
    const auto count = [&](const std::string& table) { return db.run("SELECT FROM " + table).size(); };
    const auto replayed = [&](const char* moment) {
        const auto run = run_beside(node, {"replay", "--until", moment, "--into", "then_"});
        REQUIRE_MESSAGE(run.status == 0, run.err);
        const queries::OccupancyQuery query{{.lodging = parsed<LodgingId>(inn["id"].str())},
                                            parsed<Date>("2031-01-01"),
                                            parsed<Date>("2032-12-31"),
                                            queries::Period::total};
        const auto row = ok(queries::occupancy_report(db, query, queries::LodgingAccess::all())).at(0);
        const auto sold = fmt::format("{} {}", row.room_nights_sold, row.revenue.text());
        CHECK(sold == sold_at(admin, inn, "2031-01-01", "2032-12-31", {{"asOf", moment}}));
        CHECK(db.run("SELECT sum(sold) FROM nights WHERE lodging_id = $1", inn["id"].str()).one<int>() ==
              row.room_nights_sold);
        return sold;
    };

    CHECK(replayed("2031-03-01T12:00:00Z") == "3 250.00");
    CHECK(count("lodgings JOIN spots s ON s.id = spot_id JOIN regions r ON r.id = region_id") == 1);
    CHECK(count("lodgings") == 1);
    CHECK(count("reservations WHERE contact_box IS NOT NULL") == 1);

    db.script(
        "CREATE TABLE mine AS SELECT 1; CREATE VIEW standing AS SELECT * FROM reservations WHERE valid_until IS NULL");
    CHECK(replayed("2032-01-20T00:00:00Z") == "9 770.00");
    CHECK(count("lodgings") == 3);
    CHECK(count("mine") == 1);
    CHECK(count("events WHERE body IS NULL") == 0);
    CHECK(count("standing") == 6);
    CHECK(count("reservations r WHERE r::text ~ 'example.com|transfer'") == 0);

    const auto whole = Json::parse(run_beside(node, {"replay", "--into", "then_", "--json"}).out);
    CHECK(whole["eventsApplied"] == static_cast<int>(all_events(admin).size()));
    CHECK(run_beside(node, {"verify"}).status == 0);
}

TEST_CASE("replay refuses every schema that is not its own, and leaves it alone") {
    TestNode node;
    std::ignore = node.admin().get("/regions").expect(200);
    auto db = node.database();
    db.script("CREATE SCHEMA theirs; CREATE TABLE theirs.precious AS SELECT 1");
    const auto tables = [&] { return db.run("SELECT oid FROM pg_class ORDER BY oid").all<std::string>(); };
    const auto before = tables();
    for (const auto* name : {"vault", "log", "log_draft", "snapshots", "public", "pg_catalog", "pg_temp",
                             "information_schema", "read_v1", "read_v1_next", "read_v2", "read_v8", "theirs", "Vault",
                             "a;b", "1a", "a_name_so_long_that_postgresql_would_cut_it_short_without_a_word"}) {
        const auto run = run_beside(node, {"replay", "--into", name});
        CHECK_MESSAGE(run.status == 2, std::string(name));
        CHECK(run.err.contains("--into"));
    }
    CHECK(run_beside(node, {"replay", "--into", "mine", "--until", "May"}).err.contains("--until"));
    CHECK(tables() == before);
}

TEST_CASE("the tools that read the log never create one") {
    const auto url = fresh_database();
    const auto topic = fresh_topic();
    const Variables on_kafka{
        {"POSADA_DATABASE_URL", url}, {"POSADA_KAFKA_BROKERS", topic.brokers}, {"POSADA_KAFKA_TOPIC", topic.topic}};
    CHECK(run_posada({"verify", "--database-url", url}).err.contains("no Posada has run"));
    CHECK(run_posada({"replay", "--into", "mine"}, on_kafka).status == 3);
    pg::Connection db(url);
    CHECK(db.run("SELECT FROM pg_namespace WHERE nspname IN ('vault', 'log', 'mine')").empty());

    db.script("CREATE SCHEMA vault; CREATE TABLE vault.installation (name text, value text)");
    db.run("INSERT INTO vault.installation VALUES ('log', $1)", "the Kafka topic " + topic.topic);
    CHECK(run_posada({"verify", "--database-url", url}).err.contains(topic.topic));
    CHECK(run_posada({"verify"}, on_kafka).err.contains("is missing"));
    CHECK_FALSE(open_kafka_log(topic, std::nullopt).has_value());
}

}  // namespace posada::test
