#include "tests/support/test_node.hpp"

namespace posada::test {

TEST_CASE("the calendar shows each night's price, sold and left") {
    auto admin = shared_node().admin();
    const auto inn =
        admin.lodging({{"currency", "KWD"}, {"roomTypes", Json::list({room({{"units", 3}, {"price", 10}})})}});
    const auto path = path_of("lodgings", inn, "/calendar");
    const Json range{{"from", day("02-27")}, {"to", day("03-01")}};
    const auto written =
        admin.patch(path, range.with({{"weekdays", Json::list({"sat", "sun"})}, {"price", 12.5}, {"units", 2}}));
    CHECK(written.expect(200)["items"].each("price") == Json::list({"10.000", "12.500", "12.500", "10.000"}));
    CHECK(admin.book(inn, "02-28", "03-01").expect(201)["total"] == "25.000");
    CHECK(admin.post(path_of("lodgings", inn, "/blocks"), {{"from", day("02-29")}, {"to", day("03-01")}}).verdict() ==
          "201");

    const auto nights = admin.get(path, range).expect(200)["items"];
    CHECK(nights.each("sold") == Json::list({0, 1, 1, 0}));
    CHECK(nights.each("left") == Json::list({3, 1, 0, 2}));
    CHECK(shared_node().anonymous().get(path, range).expect(200)["items"][1] ==
          nights[1].with({{"sold", nullptr}, {"blocked", nullptr}}));
    CHECK(admin.patch(path, range.with({{"price", nullptr}})).expect(200)["items"].each("units") ==
          Json::list({3, 2, 2, 3}));
    CHECK(admin.patch(path, range).verdict() == "400 invalid_request body");
    CHECK(
        admin.patch(path, {{"from", day("03-01")}, {"to", day("02-01")}, {"minStay", 3}, {"maxStay", 2}, {"price", -1}})
            .verdict() == "400 invalid_request maxStay price to");
}

TEST_CASE("holds and payment deadlines expire by themselves") {
    TestNode node;
    auto admin = node.admin();
    const auto inn = admin.lodging({{"holdSeconds", 60}});
    const auto lapsing = admin.book(inn, "06-10", "06-11", {{"hold", true}}).expect(201);
    const auto confirmed = admin.book(inn, "06-11", "06-12", {{"hold", true}}).expect(201);
    const auto unpaid = admin.book(inn, "06-12", "06-13").expect(201);
    CHECK(admin.as(confirmed["code"]).set_status(confirmed, "created").expect(200)["expiresAt"] == Json());
    CHECK(admin.set_status(unpaid, "pending_payment", {{"expiresAt", "2032-01-15T15:00:00Z"}}).verdict() == "200");
    CHECK(admin.offers(inn, "06-10", "06-11").size() == 0);

    node.set_clock("2032-01-16T00:00:00Z");
    const auto statuses = [&] { return admin.get("/reservations").expect(200)["items"].each("status"); };
    CHECK(eventually([&] { return statuses() == Json::list({"expired", "created", "expired"}); }));
    CHECK(admin.offers(inn, "06-10", "06-11").size() == 1);
    CHECK(admin.as(lapsing["code"]).set_status(lapsing, "created").verdict() == "409 hold_expired");
}

TEST_CASE("a guest sees the price of a change, and the fee for cancelling, before deciding") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging({{"currency", "JPY"},
                                    {"cancellationPolicy", {{"freeDays", 10}, {"feePercent", 25}}},
                                    {"roomTypes", Json::list({room({{"price", 9001}})})}});
    const auto made = admin.book(inn, "01-20", "01-21").expect(201);
    auto guest = admin.as(made["code"]);
    const Json longer{{"checkOut", day("01-22")}};

    CHECK(guest.post(path_of("reservations", made, "/quote"), longer).expect(200)["total"] == "18002");
    CHECK(admin.offers(inn, "01-21", "01-22").size() == 1);
    CHECK(guest.patch(path_of("reservations", made), longer).expect(200)["total"] == "18002");
    CHECK(admin.offers(inn, "01-21", "01-22").size() == 0);

    CHECK(guest.get(path_of("reservations", made, "/cancellation")).expect(200) ==
          Json{{"allowed", true}, {"currency", "JPY"}, {"fee", "4501"}, {"freeUntil", day("01-10")}});
    CHECK(guest.set_status(made, "cancelled").expect(200)["cancellationFee"] == "4501");
    CHECK(admin.offers(inn, "01-20", "01-22").size() == 1);
}

}  // namespace posada::test
