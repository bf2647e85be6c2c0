#include "events/codec.hpp"
#include "infra/log/embedded_log.hpp"
#include "tests/support/history.hpp"

namespace posada::test {

TEST_CASE("verify names damage to any table of the read models") {
    TestNode node(SettingValues{{"partitions", "3"}});
    const auto made = live_through_every_event(node);
    const auto sound = run_beside(node, {"verify"});
    CHECK_MESSAGE(sound.status == 0, sound.out, sound.err);
    auto db = node.database();

    db.run("UPDATE reservations SET total = 1 WHERE id = $1 AND version = 2", made["reviewed"]["id"].str());
    db.script("DELETE FROM months WHERE month = '2032-06-01'; INSERT INTO scores VALUES (gen_random_uuid(), 1, 1)");
    db.script("INSERT INTO event_runs VALUES (0, 0, E'{}\\n{}')");
    const auto damaged = run_beside(node, {"verify"});
    CHECK(damaged.status == 1);
    CHECK(damaged.out.contains("event_bodies: the row (0, 1) should not be there"));
    CHECK(damaged.out.contains(fmt::format("reservations: the row ({}, 2) has total 1 where the log gives 350.00",
                                           made["reviewed"]["id"].str())));
    CHECK(damaged.out.contains("2032-06-01, standard) is missing"));
    CHECK(damaged.out.contains("should not be there"));

    const auto tables = db.run(
                              "SELECT tablename FROM pg_tables WHERE schemaname = current_schema AND tablename NOT IN "
                              "('checkpoints', 'event_runs')")
                            .all<std::string>();
    for (const auto& table : tables) db.script("DELETE FROM " + table);
    const auto emptied = Json::parse(run_beside(node, {"verify", "--json"}).out)["faults"].dump();
    for (const auto& table : tables) CHECK_MESSAGE(emptied.contains('"' + table + ": the row"), table);
    CHECK(emptied.contains("more rows differ"));

    CHECK(run_beside(node, {"projections", "rebuild"}).status == 0);
    CHECK(run_beside(node, {"verify"}).status == 0);

    const auto variables = variables_for(node);
    node.stop();
    db.script("DROP TABLE blocks; UPDATE checkpoints SET position = 999 WHERE partition = 0");
    const auto broken = run_posada({"verify"}, variables).out;
    CHECK(broken.contains("blocks: the table is missing"));
    CHECK(broken.contains("checkpoints: the bookmark of partition 0 is not at its position"));
    CHECK(broken.contains("partition 0 is at 999, but the log ends at"));
}

TEST_CASE("verify tells what imports and feeds oversell from a broken invariant") {
    TestNode node;
    auto admin = node.admin();
    const auto inn = admin.lodging();
    std::ignore = admin.book(inn, "06-10", "06-13").expect(201);
    import_stays(node, inn,
                 {{.reference = "1",
                   .check_in = day("06-10"),
                   .check_out = day("06-11"),
                   .total = "1",
                   .booked_at = "2031-01-01T00:00:00Z",
                   .status = "accepted",
                   .status_at = "2031-01-02T00:00:00Z"}});
    block_by_feed(node, inn, "06-12", "06-14");
    const auto excused = run_beside(node, {"verify"});
    CHECK(excused.status == 0);
    CHECK(excused.out.contains(
        fmt::format("oversell room type standard of lodging {} on 2032-06-10, 2032-06-12\n", inn["id"].str())));

    // As a faulty writer would: the same booking again, under another id.
    auto twin = ok(decode(all_events(admin, {{"type", "reservation.made"}}).front().dump()));
    std::get<ReservationMade>(twin.fact).reservation_id.uuid.bytes.back() ^= 1U;
    twin.version = Version(2);
    const auto variables = variables_for(node);
    node.stop();
    const auto log = ok(open_embedded_log(node.settings.at("database-url"), 1));
    const auto appender = ok(log->take(0, {}, [](const Entry&) { return Result<>{}; }));
    const auto append = [&](std::string body) { ok(appender->append(std::vector<Entry>{{.body = std::move(body)}})); };
    append(encode(twin));
    const auto broken = run_posada({"verify"}, variables);
    CHECK(broken.status == 1);
    CHECK(broken.out.contains("2 rooms of type standard are taken on 2032-06-11, and it has 1"));
    CHECK(broken.out.contains("has subjectversion 2, but the events up to it make 1"));
    CHECK(broken.out.contains("was recorded before the event ahead of it"));

    append("{}");
    CHECK(run_posada({"verify"}, variables)
              .err.contains(fmt::format("event 0:{} cannot be read", appender->bookmark().position - 1)));
    node.database().script(
        "ALTER TABLE log.runs DISABLE TRIGGER append_only; DELETE FROM log.runs WHERE position = (SELECT min(position) "
        "FROM log.runs WHERE position >= 3)");
    const auto holed = run_posada({"verify"}, variables);
    CHECK(holed.status != 0);
    CHECK(holed.err.contains("the log lacks an event"));
}

}  // namespace posada::test
