#include "tests/support/history.hpp"

namespace posada::test {

TEST_CASE("what-if sets other rules beside what happened, and writes nothing") {
    SettingValues settings{{"partitions", "3"}};
    SUBCASE("embedded") {}
    SUBCASE("on Kafka") {
        settings = TestNode::on_kafka(settings);
    }
    TestNode node(settings);
    auto admin = node.admin();
    const auto inn = admin.lodging({{"roomTypes", Json::list({room({{"units", 3}})})}});
    const auto first = admin.book(inn, "06-10", "06-11").expect(201);
    std::ignore = admin.book(inn, "06-10", "06-13").expect(201);
    std::ignore = admin.set_status(first, "cancelled").expect(200);
    std::ignore = admin.book(inn, "06-10", "06-12").expect(201);
    const auto events = all_events(admin).size();
    const auto run = [&](std::vector<std::string> rules) {
        rules.insert(rules.begin(), {"what-if", "--lodging", inn["id"].str()});
        return run_beside(node, rules);
    };

    const auto same = Json::parse(run({"--json"}).out);
    CHECK(same["whatIf"] == same["actual"]);
    CHECK(same["actual"]["revenue"] ==
          Json::list({Json{
              {"currency", "USD"}, {"amount", "500.00"}, {"extras", "0.00"}, {"taxes", "0.00"}, {"fees", "0.00"}}}));
    CHECK(run({"--units", "standard=1"})
              .out.starts_with("                             what happened         what if\n"
                               "accepted                                 3               2\n"
                               "refused                                  0               1\n"
                               "  sold_out                                               1\n"
                               "changes refused                          0               0\n"
                               "room-nights                              5               2\n"
                               "revenue, USD                        500.00          200.00\n"
                               "extras, USD                           0.00            0.00\n"
                               "taxes, USD                            0.00            0.00\n"
                               "fees, USD                             0.00            0.00\n"
                               "\nThis sees only the demand that was recorded."));
    const auto longer = Json::parse(run({"--json", "--min-stay", "3", "--to", day("06-11")}).out);
    CHECK(longer["whatIf"]["refusals"] == Json::list({Json{{"code", "stay_too_short"}, {"count", 2}}}));
    CHECK(longer["whatIf"]["roomNights"] == 2);
    CHECK(longer["actual"]["roomNights"] == 4);

    CHECK(run({"--units", "suite=1"}).err.contains("not suite"));
    CHECK(run({"--units", "many"}).status == 2);
    CHECK(run_beside(node, {"what-if", "--lodging", first["id"].str()}).status == 1);
    CHECK(all_events(admin).size() == events);
}

}  // namespace posada::test
