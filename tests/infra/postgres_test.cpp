#include <random>

#include "infra/postgres/day_counts.hpp"
#include "infra/postgres/migrate.hpp"
#include "infra/postgres/pool.hpp"
#include "infra/postgres/private_cluster.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/environment.hpp"

namespace posada::test {
namespace {

struct AwkwardRow {
    std::optional<std::string> text;
    std::vector<std::string> texts;
    Instant at;
    pg::Bytes bytes;
};
BOOST_DESCRIBE_STRUCT(AwkwardRow, (), (text, texts, at, bytes))

struct AmountsRow {
    std::vector<Money> amounts;
};
BOOST_DESCRIBE_STRUCT(AmountsRow, (), (amounts))

}  // namespace

TEST_CASE("values come back as they went in, as parameters and through COPY") {
    pg::Connection db(fresh_database());
    db.script("CREATE TABLE t (text text, texts text[], at timestamptz, bytes bytea)");
    const std::string awkward = "ñ'; -- \\N \\. \"{,}\" \t\r\n🏖";
    const AwkwardRow row{.text = awkward,
                         .texts = {awkward, "", "NULL"},
                         .at = parsed<Instant>("2032-02-29T01:02:03.000450Z"),
                         .bytes = {std::string("\0\xFF", 2)}};
    db.run("INSERT INTO t VALUES ($1, $2, $3, $4)", row.text, row.texts, row.at, row.bytes);
    db.copy("t", std::vector{AwkwardRow{}, row});
    db.copy("t", std::vector{AwkwardRow{.at = row.at}});

    const auto stored = db.run("SELECT * FROM t").all<AwkwardRow>();
    for (const auto& each : {stored.at(0), stored.at(2)}) {
        CHECK(std::tie(each.text, each.texts, each.at, each.bytes.bytes) ==
              std::tie(row.text, row.texts, row.at, row.bytes.bytes));
    }
    CHECK_FALSE(stored.at(1).text);
    CHECK_FALSE(stored.at(3).text);
    CHECK(stored.at(3).at == row.at);
    CHECK(db.run_binary("SELECT $1::bytea", row.bytes).one<std::string>() == row.bytes.bytes);
    CHECK_THROWS(db.run("SELECT $1", std::string("a\0b", 3)));
}

TEST_CASE("a transaction in which a statement has failed does not seem to commit") {
    pg::Connection db(fresh_database());
    pg::Transaction transaction(db);
    CHECK_THROWS_AS(db.run("SELECT 1 / $1::int", 0), pg::Error);
    CHECK_THROWS(transaction.commit());
}

TEST_CASE("amounts keep their digits through COPY, and counts by day add up in SQL") {
    pg::Connection db(fresh_database());
    db.script("CREATE TABLE t (amounts numeric[])");
    const std::vector<std::string> texts{"0", "0.00", "0.001", "-1.50", "10000", "9999.9999", "9223372036854775.807"};
    AmountsRow row;
    for (const auto& text : texts) row.amounts.push_back(parsed<Money>(text));
    db.copy("t", std::vector{row});
    CHECK((db.run("SELECT amounts FROM t").one<std::vector<std::string>>() == texts));

    std::mt19937 dice(7);  // NOLINT(*-msc*, *-random-generator-seed)
    pg::DayCounts model{};
    std::string stored = "0";
    for (int round = 0; round < 300; ++round) {
        pg::DayCounts change{};
        for (int days = 0; days < 4; ++days) {
            const auto day = dice() % model.size();
            change.at(day) = static_cast<std::int64_t>(dice() % 3 == 0 ? 0 : dice()) - model.at(day);
        }
        std::ranges::transform(model, change, model.begin(), std::plus{});
        stored = db.run_binary("SELECT ($1::text::numeric + $2::numeric)::text", stored, change).one<std::string>();
        REQUIRE((pg::counts_in_numeric(stored) == model));
    }
}

TEST_CASE("migrations run once, all or nothing, and a newer database is refused") {
    pg::Connection db(fresh_database());
    const std::vector<EmbeddedFile> files{
        {"1.sql", "CREATE TABLE t (n int)"}, {"2.sql", "INSERT INTO t VALUES (1)"}, {"3.sql", "nonsense"}};
    const auto first = [&](std::size_t count) { return std::span(files).first(count); };
    ok(pg::migrate(db, "s", first(1)));
    CHECK_THROWS(std::ignore = pg::migrate(db, "s", first(3)));
    CHECK(db.run("SELECT FROM s.t").empty());
    ok(pg::migrate(db, "s", first(2)));
    ok(pg::migrate(db, "s", first(2)));
    CHECK(db.run("SELECT FROM s.t").size() == 1);
    CHECK(pg::migrate(db, "s", first(1)).error().detail.contains("newer release"));
}

TEST_CASE("a private cluster runs under a long, closed path, keeps its data, and a pool outlives its restart") {
    const auto folder = fresh_folder() / ("it's a folder " + std::string(150, 'x'));
    std::filesystem::permissions(folder.parent_path(), std::filesystem::perms::owner_all);
    auto cluster = ok(pg::PrivateCluster::start(folder));
    CHECK(pg::PrivateCluster::start(folder).error().detail.contains("another Posada"));
    pg::Pool pool(pg::PrivateCluster::url_of_running(folder).value(), "", 1);
    pool.run("CREATE TABLE kept AS SELECT 7 AS n");

    cluster.reset();
    CHECK_THROWS_AS(pool.run("SELECT n FROM kept"), pg::Error);
    cluster = ok(pg::PrivateCluster::start(folder));
    CHECK(pool.run("SELECT n FROM kept").one<int>() == 7);
}

}  // namespace posada::test
