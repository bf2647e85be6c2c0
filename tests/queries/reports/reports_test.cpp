#include "tests/support/test_node.hpp"

namespace posada::test {
namespace {

Json inn_with_rooms(Client& admin, const Json& spot, const Json& units, const Json& fields = Json::object()) {
    return admin.lodging(fields.with({{"spotId", spot}, {"roomTypes", Json::list({room({{"units", units}})})}}));
}

}  // namespace

TEST_CASE("the lodging report counts stays on the books, most first, and the older lodging on a tie") {
    auto admin = shared_node().admin();
    const auto spot = admin.spot()["id"];
    const auto older = inn_with_rooms(admin, spot, 9);
    const auto newer = inn_with_rooms(admin, spot, 9, {{"name", "=HYPERLINK(\"x\")"}});
    const Json june{{"spot", spot}, {"from", day("06-01")}, {"to", day("06-30")}};
    CHECK(admin.book(older, "05-30", "06-01").verdict() == "201");
    CHECK(admin.book(older, "06-10", "06-11", {{"hold", true}}).verdict() == "201");
    CHECK(admin.set_status(admin.book(older, "06-10", "06-11").expect(201), "no_show").verdict() == "200");
    CHECK(admin.get("/reports/lodgings", june).verdict() == "404 no_reservations");

    CHECK(admin.book(newer, "06-30", "07-01").verdict() == "201");
    CHECK(admin.book(newer, "06-01", "06-30").verdict() == "201");
    CHECK(admin.book(older, "06-10", "06-11").verdict() == "201");
    const auto ranking = [&](const Json& more) {
        return admin.get("/reports/lodgings", june.with(more)).expect(200)["items"].each("lodgingId");
    };
    CHECK(ranking(Json::object()) == Json::list({newer["id"], older["id"]}));
    CHECK(ranking({{"match", "within"}}) == Json::list({older["id"], newer["id"]}));
    CHECK(admin.get("/reports/lodgings", june.with({{"format", "csv"}, {"pageSize", 1}})).body ==
          fmt::format("lodgingId,name,reservations\r\n{},\"'=HYPERLINK(\"\"x\"\")\",2\r\n{},{},1\r\n",
                      newer["id"].str(), older["id"].str(), older["name"].str()));
}

TEST_CASE("occupancy takes units less blocks, puts revenue on its own nights, and keeps currencies apart") {
    auto admin = shared_node().admin();
    const auto spot = admin.spot()["id"];
    const auto dollars = inn_with_rooms(admin, spot, 3);
    const auto yen = inn_with_rooms(admin, spot, nullptr, {{"currency", "JPY"}});
    const Json leap_day{{"from", day("02-29")}, {"to", day("02-29")}};
    CHECK(admin.patch(path_of("lodgings", dollars, "/calendar"), leap_day.with({{"units", 6}, {"price", "130.01"}}))
              .verdict() == "200");
    CHECK(admin.post(path_of("lodgings", dollars, "/blocks"), leap_day).verdict() == "201");
    CHECK(admin.book(dollars, "02-27", "03-02", {{"rooms", 2}, {"guests", {{"adults", 2}}}}).verdict() == "201");
    CHECK(admin.book(yen, "02-29", "03-01").verdict() == "201");

    const Json range{{"spot", spot}, {"from", day("02-28")}, {"to", day("03-01")}};
    CHECK(admin
              .call("GET",
                    cli::with_query(
                        "/reports/occupancy",
                        {{"spot", spot.str()}, {"from", day("02-28")}, {"to", day("03-01")}, {"by", "month"}}),
                    nullptr, {{"Accept", "text/csv"}})
              .body ==
          "period,currency,roomNightsAvailable,roomNightsSold,occupancy,revenue,adr,revpar,roomNightsBlocked,"
          "extras,taxes,fees\r\n"
          "2032-02,JPY,,1,,100,100,,0,0,0,0\r\n"
          "2032-02,USD,8,4,0.5,460.02,115.01,57.50,1,0.00,0.00,0.00\r\n"
          "2032-03,JPY,,0,,0,,,0,0,0,0\r\n"
          "2032-03,USD,3,2,0.6666666666666666,200.00,100.00,66.67,0,0.00,0.00,0.00\r\n");
    CHECK(admin.get("/reports/occupancy", range).expect(200)["items"].size() == 6);
    CHECK(admin.get("/reports/occupancy", range.with({{"by", "total"}})).expect(200)["items"][1]["revenue"] ==
          "660.02");
    CHECK(admin.get("/reports/occupancy", range.with({{"lodging", yen["id"]}})).verdict() ==
          "400 invalid_request spot");
}

TEST_CASE("arrivals and departures are those of the day") {
    auto admin = shared_node().admin();
    const auto inn = inn_with_rooms(admin, admin.spot()["id"], 9);
    const auto leaving = admin.book(inn, "06-08", "06-10").expect(201)["id"];
    const auto arriving = admin.book(inn, "06-10", "06-11").expect(201)["id"];
    CHECK(admin.book(inn, "06-09", "06-11").verdict() == "201");
    CHECK(admin.set_status(admin.book(inn, "06-10", "06-11").expect(201), "cancelled").verdict() == "200");
    const auto listed = [&](const char* path) {
        return admin.get(path, {{"date", day("06-10")}, {"spot", inn["spotId"]}})
            .expect(200)["items"]
            .each("reservationId");
    };
    CHECK(listed("/reports/arrivals") == Json::list({arriving}));
    CHECK(listed("/reports/departures") == Json::list({leaving}));
}

}  // namespace posada::test
