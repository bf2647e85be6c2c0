#include "infra/postgres/private_cluster.hpp"
#include "tests/support/program.hpp"
#include "tests/support/test_node.hpp"

namespace posada::test {
namespace {

/// A PostgreSQL that one test has to itself.
struct OwnPostgres {
    void start() { server = ok(pg::PrivateCluster::start(folder)); }
    [[nodiscard]] std::string url() const {
        return fmt::format("host={}/postgres user=posada dbname=postgres", folder.string());
    }

    std::filesystem::path folder = fresh_folder();
    std::unique_ptr<pg::PrivateCluster> server;
};

}  // namespace

TEST_CASE("while PostgreSQL is down, bookings go on over Kafka, and the rest is refused until it is back") {
    OwnPostgres postgres;
    postgres.start();
    TestNode node(TestNode::on_kafka({{"database-url", postgres.url()}, {"metrics-token", "watcher"}}));
    auto admin = node.admin();
    auto guest = node.anonymous();
    const auto inn = admin.lodging();
    const Json search{{"spot", inn["spotId"]}, {"checkIn", day("06-10")}, {"checkOut", day("06-12")}};
    CHECK(guest.get("/offers", search).expect(200)["total"] == 1);

    postgres.server.reset();
    const auto made = guest.book(inn, "06-10", "06-12").expect(201);
    CHECK(guest.book(inn, "06-10", "06-12").verdict() == "409 sold_out");
    // Not even from the cache, which still has the room free.
    CHECK(guest.get("/offers", search).verdict() == "503 unavailable");
    CHECK(admin.get("/reservations").verdict() == "503 unavailable");
    CHECK(guest.send({.target = "/readyz"}).verdict() == "503 unavailable");
    CHECK(guest.as("watcher").send({.target = "/metrics"}).body.contains("\nposada_database_up 0\n"));

    postgres.start();
    REQUIRE(eventually([&] { return guest.get("/offers", search).status == 200; }));
    CHECK(guest.get("/offers", search).expect(200)["total"] == 0);
    CHECK(guest.as(made["code"]).get("/reservations/mine").expect(200) == made);
}

TEST_CASE("queries read a replica, and wait for it to reach their position") {
    OwnPostgres primary;
    OwnPostgres standby;
    primary.start();
    TestNode writer({{"database-url", primary.url()}, {"partitions", "3"}});
    const auto inn = writer.admin().lodging();

    const auto copied =
        run_program({"bash", "-c", R"(pg_basebackup -d "$0" -D "$2" --write-recovery-conf --checkpoint=fast --no-sync &&
                                                      rm "$2"/.s.PGSQL.*.lock && chown -R --reference="$1" "$2")",
                     primary.url(), primary.folder / "postgres", standby.folder / "postgres"});
    REQUIRE_MESSAGE(copied.status == 0, copied.err);
    standby.start();
    const TestNode reader({{"database-url", primary.url()}, {"replica-url", standby.url()}, {"role", "queries"}});
    auto guest = reader.anonymous();
    const auto search = [&](const http::Headers& headers) {
        const auto query =
            fmt::format("/offers?spot={}&checkIn={}&checkOut={}", inn["spotId"].str(), day("06-10"), day("06-12"));
        return guest.call("GET", query, nullptr, headers);
    };
    CHECK(search({}).expect(200)["total"] == 1);

    const auto doctor = run_posada({"doctor", "--database-url", primary.url(), "--replica-url", standby.url()});
    CHECK_MESSAGE((doctor.status == 0 && doctor.out.contains("replica_lag")), doctor.out, doctor.err);

    pg::Connection replica(standby.url());
    replica.run("SELECT pg_wal_replay_pause()");
    REQUIRE(eventually(
        [&] { return replica.run("SELECT pg_get_wal_replay_pause_state()").one<std::string>() == "paused"; }));
    const http::Headers position{
        {"Posada-Position", writer.anonymous().book(inn, "06-10", "06-12").header("Posada-Position")}};
    CHECK(writer.anonymous().offers(inn, "06-10", "06-12").size() == 0);
    CHECK(search({}).expect(200)["total"] == 1);
    CHECK(search(position).verdict() == "503 unavailable");

    replica.run("SELECT pg_wal_replay_resume()");
    REQUIRE(eventually([&] { return search(position).status == 200; }));
    CHECK(search({}).expect(200)["total"] == 0);
}

}  // namespace posada::test
