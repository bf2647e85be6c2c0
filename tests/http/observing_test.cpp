#include "tests/support/history.hpp"

namespace posada::test {
namespace {

/// 0 if there is no such series.
double series_in(const std::string& metrics, const std::string& series) {
    const auto at = metrics.find('\n' + series + ' ');
    return at == std::string::npos ? 0 : std::stod(metrics.substr(at + series.size() + 2, 30));
}

}  // namespace

TEST_CASE("metrics are for admins, analysts and the metrics token, which opens nothing else") {
    TestNode node(SettingValues{{"metrics-token", "watcher"}});
    const auto scrape = [](Client client) { return client.send({.target = "/metrics"}).verdict(); };
    CHECK(scrape(node.anonymous()) == "401 unauthenticated");
    CHECK(scrape(node.anonymous().as("watchers")) == "401 unauthenticated");
    CHECK(scrape(node.admin().staff({{"role", "manager"}})) == "403 forbidden");
    CHECK(scrape(node.admin()) == "200");
    CHECK(scrape(node.anonymous().as("watcher")) == "200");
    CHECK(node.anonymous().as("watcher").get("/projections").verdict() == "401 unauthenticated");
}

TEST_CASE("metrics count requests, refusals and batches, and show the lag") {
    TestNode node;
    auto admin = node.admin();
    const auto inn = admin.lodging();
    const auto before = admin.send({.target = "/metrics"}).body;
    auto db = node.database();
    const pg::Transaction stalled(db);
    db.run("SELECT FROM checkpoints FOR UPDATE");
    for (int n = 0; n < 3; ++n) node.anonymous().book(inn, "06-10", "06-12");

    const auto after = admin.send({.target = "/metrics"}).body;
    const auto growth = [&](const std::string& series) { return series_in(after, series) - series_in(before, series); };
    CHECK(growth(R"(posada_requests_total{method="POST",route="/api/v1/reservations",status="201"})") == 1);
    CHECK(growth(R"(posada_request_seconds_count{method="POST",route="/api/v1/reservations"})") == 3);
    CHECK(growth(R"(posada_refusals_total{code="sold_out"})") == 2);
    CHECK(growth("posada_batch_events_sum") == 1);
    CHECK(growth("posada_append_seconds_count") == 1);
    CHECK(series_in(after, R"(posada_projection_lag_events{projection="read models"})") == 1);

    const auto promtool = run_program({"promtool", "check", "metrics"}, {}, after);
    CHECK_MESSAGE(promtool.status == 0, promtool.out, promtool.err);
    const auto alerts = read_file(source_path("deploy/alerts.yml"));
    for (auto at = alerts.find("posada_"); at != std::string::npos; at = alerts.find("posada_", at + 1)) {
        const auto name = alerts.substr(at, alerts.find_first_not_of("abcdefghijklmnopqrstuvwxyz_", at) - at);
        CHECK_MESSAGE(after.contains('\n' + name), name);
    }
}

TEST_CASE("the example alerts fire when they should") {
    const auto tested = run_program({"promtool", "test", "rules", source_path("tests/http/alerts_test.yml")});
    CHECK_MESSAGE(tested.status == 0, tested.out, tested.err);
}

}  // namespace posada::test
