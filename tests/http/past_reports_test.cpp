#include <random>

#include "tests/support/history.hpp"

namespace posada::test {

TEST_CASE("asOf shows what was on the books, through changes, cancellations and holds") {
    TestNode node;
    auto admin = node.admin();
    const auto inn = admin.lodging({{"roomTypes", Json::list({room({{"units", 5}})})}});
    const auto made = admin.book(inn, "06-10", "06-12").expect(201);
    std::ignore = admin.book(inn, "06-10", "06-12", {{"hold", true}}).expect(201);
    node.set_clock("2032-02-01T12:00:00Z");
    std::ignore = admin.patch(path_of("reservations", made), {{"checkOut", day("06-15")}}).expect(200);
    node.set_clock("2032-03-01T12:00:00Z");
    std::ignore = admin.set_status(made, "cancelled").expect(200);

    const auto june = [&](const char* moment) {
        return sold_at(admin, inn, "2032-06-01", "2032-06-30", {{"asOf", moment}});
    };
    CHECK(june("2032-01-15T11:00:00Z") == "0 0.00");
    CHECK(june("2032-01-15T12:10:00Z") == "2 200.00");
    CHECK(june("2032-02-02T00:00:00Z") == "5 500.00");
    CHECK(june("2032-03-02T00:00:00Z") == "0 0.00");

    const Json report{{"spot", inn["spotId"]}, {"from", day("06-13")}, {"to", day("06-30")}};
    const auto lodgings = [&](const char* moment) {
        return admin.get("/reports/lodgings", report.with({{"asOf", moment}}));
    };
    CHECK(lodgings("2032-01-20T00:00:00Z").verdict() == "404 no_reservations");
    CHECK(lodgings("2032-02-02T00:00:00Z").expect(200)["items"][0]["reservations"] == 1);
    CHECK(lodgings("yesterday").verdict() == "400 invalid_request asOf");
}

TEST_CASE("asOf goes by when imported history happened, and a correction replaces it") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging();
    PastStay stay{.reference = "1",
                  .check_in = "2020-08-01",
                  .check_out = "2020-08-04",
                  .total = "100.00",
                  .booked_at = "2020-02-01T12:00:00Z",
                  .status = "cancelled",
                  .status_at = "2020-05-01T12:00:00Z"};
    import_stays(shared_node(), inn, {stay});
    const auto as_of = [&](const char* moment) {
        return sold_at(admin, inn, "2020-08-01", "2020-08-02", {{"asOf", moment}});
    };
    CHECK(as_of("2020-02-01T11:59:59Z") == "0 0.00");
    CHECK(as_of("2020-02-01T12:00:00Z") == "2 66.67");
    CHECK(as_of("2020-05-01T12:00:00Z") == "0 0.00");

    stay.booked_at = "2020-03-01T12:00:00Z";
    stay.total = "300.00";
    import_stays(shared_node(), inn, {stay});
    CHECK(as_of("2020-02-15T00:00:00Z") == "0 0.00");
    CHECK(as_of("2020-03-15T00:00:00Z") == "2 200.00");
}

TEST_CASE("the pace report sets each day beside the same lead a year before") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging();
    import_stays(shared_node(), inn,
                 {{.reference = "last year",
                   .check_in = "2023-03-02",
                   .check_out = "2023-03-04",
                   .total = "80",
                   .booked_at = "2023-02-26T09:00:00Z"},
                  {.reference = "straddling",
                   .check_in = "2024-02-29",
                   .check_out = "2024-03-03",
                   .total = "300",
                   .booked_at = "2024-02-26T09:00:00Z"},
                  {.reference = "cancelled",
                   .check_in = "2024-03-10",
                   .check_out = "2024-03-11",
                   .total = "50",
                   .booked_at = "2024-02-27T09:00:00Z",
                   .status = "cancelled",
                   .status_at = "2024-02-28T09:00:00Z"}});
    const Json march{{"lodging", inn["id"]}, {"from", "2024-03-01"}, {"to", "2024-03-31"}};

    const auto rows = admin.get("/reports/pace", march.with({{"until", "2024-02-28"}})).expect(200)["items"];
    CHECK(rows.each("date") == Json::list({"2024-02-26", "2024-02-27", "2024-02-28"}));
    CHECK(rows.each("daysBefore") == Json::list({4, 3, 2}));
    CHECK(rows.each("roomNights") == Json::list({2, 3, 2}));
    CHECK(rows.each("revenue") == Json::list({"200.00", "250.00", "200.00"}));
    CHECK(rows.each("cancellations") == Json::list({0, 0, 1}));
    CHECK(rows[1]["leadDays"] == 7.5);
    CHECK(rows.each("lastYearDate") == Json::list({"2023-02-25", "2023-02-26", "2023-02-27"}));
    CHECK(rows.each("lastYearRevenue") == Json::list({"0.00", "80.00", "80.00"}));
    CHECK(rows[0]["lastYearLeadDays"] == nullptr);

    CHECK(admin.get("/reports/pace", march).expect(200)["total"] == 36);
    CHECK(admin.get("/reports/pace", march.with({{"format", "csv"}})).body.starts_with("date,daysBefore,currency,"));
    CHECK(admin.get("/reports/pace", march.with({{"since", "2000-01-01"}})).verdict() == "400 invalid_request since");
    CHECK(admin.get("/reports/pace", march.with({{"to", "2026-01-01"}})).verdict() == "400 invalid_request to");
    CHECK(admin.get("/reports/pace", march.with({{"lodging", admin.lodging()["id"]}})).expect(200)["total"] == 0);
    CHECK(admin.staff({{"role", "manager"}}).get("/reports/pace", march).verdict() == "403 forbidden");
}

TEST_CASE("on every day, pace agrees with occupancy as of that day's end") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging({{"timeZone", "America/Montevideo"}});
    std::mt19937 random(7);  // NOLINT(cert-msc*,bugprone-random-generator-seed): a failure must repeat
    const auto up_to = [&](int most) { return Days(random() % (most + 1)); };
    std::vector<PastStay> stays(120);
    for (auto& stay : stays) {
        const auto check_in = parsed<Date>("2021-07-25") + up_to(20);
        const auto booked = check_in - up_to(15);
        // Few references, so that many rows correct an earlier one.
        stay = {.reference = std::to_string(random() % 80),
                .check_in = to_text(check_in),
                .check_out = to_text(check_in + Days(1) + up_to(6)),
                .total = std::to_string(random() % 999),
                .booked_at = to_text(Instant(booked)),
                .status = std::array{"accepted", "cancelled", "no_show"}.at(random() % 3),
                .status_at = to_text(Instant(booked + up_to(10)))};
    }
    import_stays(shared_node(), inn, stays);

    const Json period{{"lodging", inn["id"]}, {"from", "2021-08-01"}, {"to", "2021-08-10"}};
    const auto rows = admin.get("/reports/pace", period).expect(200)["items"];
    REQUIRE(rows.size() > 20);
    for (const auto& row : rows.items()) {
        CHECK(row["roomNights"].str() + ' ' + row["revenue"].str() ==
              sold_at(admin, inn, "2021-08-01", "2021-08-10", {{"asOf", row["date"].str() + "T23:59:59-03:00"}}));
    }
}

}  // namespace posada::test
