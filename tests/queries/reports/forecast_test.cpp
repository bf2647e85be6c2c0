#include "tests/support/history.hpp"

namespace posada::test {
namespace {

/// Every night from October to 19 February has 2 rooms booked 40 days ahead, of which 1 is cancelled 5 days ahead, and
/// 3 more booked 2 days ahead. It is noon on 15 January, so only what has happened by then is imported.
std::vector<PastStay> steady_stays(bool with_booking_dates = true) {
    const auto now = parsed<Instant>("2032-01-15T12:00:00Z");
    std::vector<PastStay> stays;
    for (const auto night : dates_through(parsed<Date>("2031-10-01"), parsed<Date>(day("02-19")))) {
        for (int room = 0; room < 5; ++room) {
            const Instant booked = with_booking_dates ? night - Days(room < 2 ? 40 : 2) : night;
            const Instant cancelled = night - Days(5);
            const bool is_cancelled = with_booking_dates && room == 0 && cancelled < now;
            if (booked > now) continue;
            stays.push_back({.reference = fmt::format("{}/{}", to_text(night), room),
                             .check_in = to_text(night),
                             .check_out = to_text(night + Days(1)),
                             .total = "100",
                             .booked_at = to_text(booked),
                             .status = is_cancelled ? "cancelled" : "created",
                             .status_at = is_cancelled ? to_text(cancelled) : ""});
        }
    }
    return stays;
}

struct SteadyInn {
    TestNode node;
    Client admin = node.admin();
    Json inn = admin.lodging(
        {{"name", "Steady Inn"}, {"timeZone", "UTC"}, {"roomTypes", Json::list({room({{"units", 10}})})}});

    SteadyInn() { import_stays(node, inn, steady_stays()); }

    Answer ask(const Json& query) { return admin.get("/reports/forecast", Json{{"lodging", inn["id"]}}.with(query)); }
    Json row(const char* night, const Json& query = Json::object()) {
        return ask(query.with({{"from", day(night)}, {"to", day(night)}})).expect(200)["items"][0];
    }
    /// The rooms on the books, the forecast, and the rooms for sale.
    std::string figures(const char* night, const Json& query = Json::object()) {
        const auto found = row(night, query);
        return fmt::format("{} {} {}", found["onTheBooks"].dump(), found["forecast"].dump(), found["rooms"].dump());
    }
    void edit(const char* part, const Json& changes) {
        std::ignore = admin.patch(path_of("lodgings", inn, part), changes).expect(200);
    }
};

}  // namespace

TEST_CASE_FIXTURE(SteadyInn, "the forecast adds what is still to be booked, and takes off what will be cancelled") {
    CHECK(row("01-25") == Json{{"date", day("01-25")},
                               {"onTheBooks", 2},
                               {"forecast", 4},
                               {"low", 4},
                               {"high", 4},
                               {"rooms", 10},
                               {"lastYear", nullptr},
                               {"basis", "history"}});
    CHECK(figures("01-19") == "1 4 10");
    CHECK(figures("01-15") == "4 4 10");
    CHECK(figures("01-14") == "4 4 10");
    CHECK(row("01-14")["basis"] == "past_night");
    CHECK(figures("01-14", {{"asOf", "2032-01-04T12:00:00Z"}}) == "2 4 10");
    CHECK(figures("01-25", {{"asOf", "2040-01-01T00:00:00Z"}}) == "2 4 10");
    CHECK(row("10-01")["lastYear"] == 4);

    const auto by_default = ask(Json::object()).expect(200)["items"];
    CHECK(by_default.size() == 90);
    CHECK(by_default[0]["date"] == day("01-15"));
    CHECK(ask({{"to", day("01-15")}, {"format", "csv"}}).body ==
          "date,onTheBooks,forecast,low,high,rooms,lastYear,basis\r\n2032-01-15,4,4,4,4,10,,history\r\n");
}

TEST_CASE_FIXTURE(SteadyInn, "the forecast says when it has too little history") {
    CHECK(figures("06-01") == "0 null 10");
    CHECK(row("06-01")["basis"] == "too_little_history");
    CHECK(figures("01-25", {{"asOf", "1990-01-01T00:00:00Z"}}) == "0 null 10");

    inn = admin.lodging({{"timeZone", "Asia/Tokyo"}});
    CHECK(figures("01-25") == "0 null 1");
    // Without booking dates, every past night would seem to have sold all its rooms on the day.
    import_stays(node, inn, steady_stays(false));
    CHECK(figures("01-25") == "0 null 1");
}

TEST_CASE_FIXTURE(SteadyInn, "the forecast keeps within the rooms that were for sale at the time") {
    const Json before{{"asOf", "2032-01-16T00:00:00Z"}};
    const auto said_before = ask(before).expect(200);
    node.set_clock("2032-01-16T01:00:00Z");

    const auto block =
        admin.post(path_of("lodgings", inn, "/blocks"), {{"from", day("01-25")}, {"to", day("01-25")}, {"rooms", 7}})
            .expect(201);
    edit("/calendar", {{"from", day("01-26")}, {"to", day("01-26")}, {"closed", true}});
    edit("/calendar", {{"from", day("01-27")}, {"to", day("01-27")}, {"units", 3}});
    CHECK(figures("01-25") == "2 3 3");
    CHECK(figures("01-26") == "2 2 2");
    CHECK(figures("01-27") == "2 3 3");

    node.set_clock("2032-01-16T02:00:00Z");
    std::ignore = admin.remove(path_of("lodgings", inn, "/blocks/" + block["id"].str())).expect(204);
    edit("", {{"roomTypes", Json::list({room({{"units", 6}})})}});
    CHECK(figures("01-25") == "2 4 6");
    CHECK(figures("01-15") == "4 4 10");
    CHECK(figures("01-25", {{"asOf", "2032-01-16T01:30:00Z"}}) == "2 3 3");
    edit("", {{"roomTypes", Json::list({room({{"units", nullptr}})})}});
    CHECK(figures("01-25") == "2 4 null");

    std::ignore = admin.remove(path_of("lodgings", inn, "?cancelReservations=true")).expect(204);
    CHECK(figures("01-25") == "0 0 0");
    CHECK(ask(before).expect(200)["items"].each("rooms") == said_before["items"].each("rooms"));
}

TEST_CASE_FIXTURE(SteadyInn, "the forecast's books agree with occupancy, and later events change no earlier forecast") {
    const Json nights{{"lodging", inn["id"]}, {"from", day("01-10")}, {"to", day("02-10")}};
    std::map<std::string, Json> said;
    const auto then = [&](const std::string& hour) {
        const auto as_of = day(hour) + ":00:00Z";
        node.set_clock(day(hour) + ":01:00Z");
        said[as_of] = ask(nights.with({{"asOf", as_of}})).expect(200)["items"];
    };
    then("01-15T13");
    edit("", {{"roomTypes", Json::list({room({{"units", 10}}), room({{"code", "suite"}, {"units", 2}})})}});
    const Json standard{{"roomType", "standard"}};
    const auto moved = admin.book(inn, "01-16", "01-21", standard.with({{"guests", {{"adults", 2}}}})).expect(201);
    const auto absent = admin.book(inn, "01-16", "01-19", standard).expect(201);
    std::ignore = admin.book(inn, "01-22", "01-24", standard.with({{"hold", true}})).expect(201);
    CHECK(row("01-22")["onTheBooks"] == 2);
    then("01-15T14");
    std::ignore = admin.patch(path_of("reservations", moved), {{"checkOut", day("01-23")}}).expect(200);
    then("01-18T09");
    std::ignore = admin.patch(path_of("reservations", moved), {{"roomType", "suite"}, {"rooms", 2}}).expect(200);
    std::ignore = admin.set_status(absent, "no_show").expect(200);
    then("01-18T10");

    for (const auto& [as_of, rows] : said) {
        INFO(as_of);
        const auto query = nights.with({{"asOf", as_of}});
        CHECK(ask(query).expect(200)["items"] == rows);
        CHECK(rows.each("onTheBooks") ==
              admin.get("/reports/occupancy", query).expect(200)["items"].each("roomNightsSold"));
    }
}

TEST_CASE_FIXTURE(SteadyInn, "the forecast forgets what an import has corrected") {
    PastStay stay{.reference = "typo",
                  .check_in = "2030-01-25",
                  .check_out = "2030-01-26",
                  .total = "100",
                  .booked_at = "2030-01-01T00:00:00Z"};
    import_stays(node, inn, {stay});
    std::tie(stay.check_in, stay.check_out, stay.booked_at) =
        std::tuple(day("01-25"), day("01-26"), "2032-01-01T00:00:00Z");
    import_stays(node, inn, {stay});
    CHECK(row("01-25")["onTheBooks"] == 3);
    CHECK(row("01-25")["lastYear"] == nullptr);
    CHECK(row("06-01")["basis"] == "too_little_history");
}

TEST_CASE_FIXTURE(SteadyInn, "the forecast begins on the lodging's date at the time") {
    node.set_clock("2032-01-15T13:00:00Z");
    edit("", {{"timeZone", "Pacific/Auckland"}});
    CHECK(ask(Json::object()).expect(200)["items"][0]["date"] == day("01-16"));
    CHECK(ask({{"asOf", "2032-01-15T12:30:00Z"}}).expect(200)["items"][0]["date"] == day("01-15"));
}

TEST_CASE_FIXTURE(SteadyInn, "the forecast refuses bad input, and other managers") {
    CHECK(ask({{"from", day("01-01")}, {"to", day("12-31")}}).verdict() == "200");
    CHECK(ask({{"from", day("01-01")}, {"to", "2033-01-01"}}).verdict() == "400 invalid_request to");
    CHECK(ask({{"to", day("01-14")}}).verdict() == "400 invalid_request to");
    CHECK(ask({{"asOf", "yesterday"}}).verdict() == "400 invalid_request asOf");
    CHECK(ask({{"from", "2999-12-31"}}).expect(200)["total"] == 1);
    CHECK(ask({{"from", "1900-01-01"}}).verdict() == "200");
    CHECK(ask({{"lodging", inn["spotId"]}}).verdict() == "404 not_found");
    CHECK(admin.get("/reports/forecast").verdict() == "400 invalid_request lodging");
    const Json own{{"lodging", inn["id"]}};
    CHECK(admin.get("/reports/forecast/backtest", own.with({{"to", day("01-15")}})).verdict() ==
          "400 invalid_request to");
    for (const auto* path : {"/reports/forecast", "/reports/forecast/backtest"}) {
        CHECK(admin.staff({{"role", "manager"}}).get(path, own).verdict() == "403 forbidden");
        CHECK(admin.staff({{"role", "manager"}, {"lodgingIds", Json::list({inn["id"]})}}).get(path, own).verdict() ==
              "200");
    }
}

TEST_CASE_FIXTURE(SteadyInn, "posada report forecast prints the nights, or the past errors") {
    const auto print = [&](std::vector<std::string> options) {
        options.insert(options.begin(), {"report", "forecast", "--lodging", "steady"});
        const auto finished = run_beside(node, options);
        return finished.out + finished.err;
    };
    CHECK(print({"--from", day("01-14"), "--to", day("01-14"), "--as-of", day("01-04")}) ==
          "DATE        ON THE BOOKS  FORECAST  LOW  HIGH  ROOMS  LAST YEAR\n"
          "2032-01-14             2         4    4     4     10          -\n");
    CHECK(print({"--from", day("06-01")}).ends_with("too little history to forecast 90 of these nights.\n"));
    CHECK(print({"--backtest", "--from", day("01-05")})
              .starts_with(
                  "DAYS AHEAD  NIGHTS  FORECAST  BOOKS  LAST YEAR  ITS PICKUP  RECENT PICKUP  RATIO  IN RANGE\n"
                  "         7      10      0.00   2.00          -           -           0.00      -      100%\n"));
    CHECK(print({"--backtest", "--from", "2030-11-01"}).starts_with("There was too little history"));
    CHECK(print({"--backtest", "--csv"}).starts_with("daysAhead,nights,forecastError,"));
    CHECK(print({"--backtest", "--to", day("02-01")}).contains("--to must be a night before 2032-01-15"));
}

}  // namespace posada::test
