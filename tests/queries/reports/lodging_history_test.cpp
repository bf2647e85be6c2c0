#include "tests/support/history.hpp"

namespace posada::test {
namespace {

/// A lodging with ten rooms, registered on 15 January, that sold eight on the 16th. It is now the 20th.
struct SoldLastWeek {
    TestNode node;
    Client admin = node.admin();
    Json inn = admin.lodging({{"roomTypes", Json::list({room({{"units", 10}})})}});
    Json stay = admin.book(inn, "01-16", "01-17", {{"rooms", 8}, {"guests", {{"adults", 8}}}}).expect(201);

    SoldLastWeek() { node.set_clock("2032-01-20T12:00:00Z"); }

    Json edit(const Json& changes) { return admin.patch(path_of("lodgings", inn), changes).expect(200); }
    Json report(const char* name, const Json& scope, const char* from, const char* to) {
        return admin.get(fmt::format("/reports/{}", name), scope.with({{"from", day(from)}, {"to", day(to)}}))
            .expect(200)["items"];
    }
    Json available(const char* from, const char* to) {
        return report("occupancy", {{"lodging", inn["id"]}}, from, to).each("roomNightsAvailable");
    }
};

}  // namespace

TEST_CASE_FIXTURE(SoldLastWeek, "each night keeps the rooms that there were") {
    edit({{"roomTypes", Json::list({room({{"units", 4}}), room({{"code", "suite"}})})}});
    CHECK(available("01-14", "01-21") == Json::list({0, 10, 10, 10, 10, 10, 5, 5}));
    const auto calendar = admin.get(path_of("lodgings", inn, "/calendar"),
                                    {{"roomType", "standard"}, {"from", day("01-19")}, {"to", day("01-20")}});
    CHECK(calendar.expect(200)["items"].each("units") == Json::list({10, 4}));

    import_stays(node, inn,
                 {{.reference = "1",
                   .check_in = day("01-13"),
                   .check_out = day("01-14"),
                   .total = "90",
                   .booked_at = "2032-01-01T00:00:00Z"}});
    CHECK(available("01-12", "01-15") == Json::list({0, 10, 10, 10}));

    node.set_clock("2032-01-22T12:00:00Z");
    std::ignore = admin.remove(path_of("lodgings", inn)).expect(204);
    CHECK(available("01-19", "01-23") == Json::list({10, 5, 5}));
}

TEST_CASE_FIXTURE(SoldLastWeek, "a lodging that moves leaves its past nights in the old spot") {
    const Json old_spot{{"spot", inn["spotId"]}};
    const Json new_spot{{"spot", admin.spot()["id"]}};
    std::ignore = admin.book(inn, "01-25", "01-26").expect(201);
    node.set_clock("2032-01-21T12:00:00Z");
    edit({{"spotId", new_spot["spot"]}});

    CHECK(report("occupancy", old_spot.with({{"by", "total"}}), "01-01", "01-31")[0]["revenue"] == "800.00");
    CHECK(report("occupancy", new_spot.with({{"by", "total"}}), "01-01", "01-31")[0]["revenue"] == "100.00");
    CHECK(report("lodgings", old_spot, "01-01", "01-31").each("reservations") == Json::list({1}));
    CHECK(report("lodgings", new_spot, "01-01", "01-31").each("reservations") == Json::list({1}));
    const Json days{{"since", day("01-19")}};
    CHECK(report("pace", old_spot.with(days), "01-01", "01-31").each("revenue") ==
          Json::list({"800.00", "900.00", "800.00"}));
    CHECK(report("pace", new_spot.with(days), "01-01", "01-31").each("revenue") ==
          Json::list({"0.00", "0.00", "100.00"}));
    const Json as_csv{{"from", day("01-01")}, {"to", day("01-31")}, {"format", "csv"}};
    CHECK(admin.get("/reports/pace", old_spot.with(as_csv)).body.contains("2032-01-19,-18,"));
    CHECK(admin.get("/reports/arrivals", old_spot.with({{"date", day("01-16")}})).expect(200)["total"] == 1);
}

TEST_CASE_FIXTURE(SoldLastWeek, "a new currency relabels no amount") {
    const auto calendar = path_of("lodgings", inn, "/calendar");
    const Json nights{{"from", day("01-20")}, {"to", day("01-21")}};
    std::ignore = admin.patch(calendar, nights.with({{"price", 150}})).expect(200);
    node.set_clock("2032-01-21T12:00:00Z");
    const Json pesos{{"currency", "UYU"}, {"roomTypes", Json::list({room({{"units", 10}, {"price", 4000}})})}};
    CHECK(admin.patch(path_of("lodgings", inn), pesos).verdict() == "400 invalid_request currency");

    std::ignore = admin.patch(calendar, nights.with({{"price", nullptr}})).expect(200);
    edit(pesos);
    const Json stale{{"from", day("02-01")}, {"to", day("02-01")}, {"price", 150}, {"currency", "USD"}};
    CHECK(admin.patch(calendar, stale).verdict() == "400 invalid_request currency");
    const auto shown = admin.get(calendar, nights).expect(200)["items"];
    CHECK(shown.each("price") == Json::list({"150.00", "4000.00"}));
    CHECK(shown.each("currency") == Json::list({"USD", "UYU"}));
    CHECK(report("occupancy", {{"lodging", inn["id"]}}, "01-16", "01-16").each("revpar") == Json::list({"80.00"}));
}

TEST_CASE_FIXTURE(SoldLastWeek, "a room that was sold in the old currency is available in that one") {
    std::ignore = admin.book(inn, "01-25", "01-26").expect(201);
    edit({{"currency", "UYU"}, {"roomTypes", Json::list({room({{"units", 10}, {"price", 4000}})})}});
    const auto rows = report("occupancy", {{"lodging", inn["id"]}}, "01-25", "01-25");
    CHECK(rows.each("currency") == Json::list({"USD", "UYU"}));
    CHECK(rows.each("roomNightsAvailable") == Json::list({1, 9}));
}

TEST_CASE_FIXTURE(SoldLastWeek, "a time zone that turns the date back changes no night that had passed") {
    const Json west{{"timeZone", "Pacific/Pago_Pago"}, {"roomTypes", Json::list({room({{"units", 9}})})}};
    std::ignore = admin.book(inn, "01-20", "01-21").expect(201);
    node.set_clock("2032-01-21T09:00:00Z");
    CHECK(admin.patch(path_of("lodgings", inn), west).verdict() == "400 invalid_request timeZone");
    node.set_clock("2032-01-22T09:00:00Z");
    edit(west);
    CHECK(available("01-21", "01-22") == Json::list({10, 9}));
}

TEST_CASE_FIXTURE(SoldLastWeek, "blocks and the calendar change past nights only with correctPast") {
    const auto blocks = path_of("lodgings", inn, "/blocks");
    const Json past{{"from", day("01-18")}, {"to", day("01-19")}};
    CHECK(admin.post(blocks, past).verdict() == "400 invalid_request correctPast");
    const auto block = admin.post(blocks, past.with({{"to", day("01-23")}})).expect(201);
    CHECK(block["from"] == day("01-20"));

    node.set_clock("2032-01-22T12:00:00Z");
    const auto own = fmt::format("{}/{}", blocks, block["id"].str());
    std::ignore = admin.remove(own).expect(204);
    CHECK(available("01-19", "01-22") == Json::list({10, 9, 9, 10}));
    std::ignore = admin.remove(own + "?correctPast=true").expect(204);
    std::ignore = admin.patch(path_of("lodgings", inn, "/calendar"), past.with({{"units", 6}, {"correctPast", true}}))
                      .expect(200);
    CHECK(available("01-19", "01-22") == Json::list({6, 10, 10, 10}));
}

TEST_CASE("a booking counts on the lodging's day, in the time zone that it had then") {
    TestNode node;
    auto admin = node.admin();
    const auto inn = admin.lodging({{"timeZone", "America/Montevideo"}});
    node.set_clock("2032-01-16T01:00:00Z");
    std::ignore = admin.book(inn, "01-20", "01-21").expect(201);
    const auto pace = [&] {
        return admin.get("/reports/pace", {{"lodging", inn["id"]}, {"from", day("01-20")}, {"to", day("01-20")}})
            .expect(200)["items"];
    };
    CHECK(pace().each("date") == Json::list({day("01-15")}));
    CHECK(pace()[0]["leadDays"] == 5);

    std::ignore = admin.patch(path_of("lodgings", inn), {{"timeZone", "Asia/Tokyo"}}).expect(200);
    CHECK(pace().each("date") == Json::list({day("01-15"), day("01-16")}));
    CHECK(pace().each("leadDays") == Json::list({5, 5}));
}

}  // namespace posada::test
