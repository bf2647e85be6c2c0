#include "tests/support/history.hpp"
#include "tests/workflows/imports/importing.hpp"

namespace posada::test {
namespace {

std::string with_edit(std::string file, std::string_view before, std::string_view after) {
    return file.replace(file.find(before), before.size(), after);
}

struct BothSides {
    Client admin = shared_node().admin();
    Json inn = admin.lodging({{"cancellationPolicy", {{"freeDays", 365}, {"feePercent", 50}}}});

    /// The counts, and then what was kept in each row that conflicts.
    std::string load(const std::string& file, std::string_view kind = "reservations") {
        const auto query =
            kind == "lodgings" ? cli::Query{{"spot", inn["spotId"].str()}} : cli::Query{{"lodging", inn["id"].str()}};
        const auto report = rehearsed_and_imported(admin, kind, file, query);
        auto summary = counts_of(report);
        for (const auto& conflict : report["conflicts"].items()) summary += ' ' + conflict["kept"].dump();
        return summary;
    }
    Json stay() { return admin.get("/reservations", {{"lodging", inn["id"]}}).expect(200)["items"][0]; }
    std::string exported() {
        return admin.get("/exports/reservations", {{"lodging", inn["id"]}, {"format", "csv"}}).body;
    }
    Json edited(const Json& lodging, const Json& changes) {
        return admin.patch(path_of("lodgings", lodging), changes).expect(200);
    }
};

}  // namespace

TEST_CASE_FIXTURE(BothSides, "a file that is imported again leaves what staff have changed since") {
    const std::string file =
        "reference,checkIn,checkOut,total,status,email\nA,2032-06-10,2032-06-12,200,accepted,old@example.com\n";
    CHECK(load(file) == "1 0 0 0");

    SUBCASE("a cancellation stands, even when the row changes something else") {
        std::ignore = admin.set_status(stay(), "cancelled").expect(200);
        CHECK(load(file) == "0 0 1 0");
        CHECK(load(with_edit(file, "old@", "new@")) == "0 1 0 0");
        CHECK(load(with_edit(file, ",200,", ",180,")) == R"(0 1 0 0 ["status"])");
        CHECK(stay()["total"] == "180.00");
        CHECK(stay()["history"].each("status") == Json::list({"accepted", "cancelled"}));
    }
    SUBCASE("an edited export is such a change, and can itself be edited again") {
        const auto mended = with_edit(exported(), "old@", "mended@");
        CHECK(load(with_edit(mended, "accepted", "cancelled")) == "0 1 0 0");
        CHECK(load(with_edit(mended, "accepted", "no_show")) == "0 1 0 0");
        CHECK(load(file) == "0 0 1 0");
        const auto cheaper = with_edit(file, ",200,", ",180,");
        CHECK(load(cheaper) == R"(0 1 0 0 ["status"])");
        CHECK(load(cheaper) == "0 0 1 0");
        CHECK(load(with_edit(cheaper, "old@", "new@")) == R"(0 0 1 0 ["email"])");
        CHECK(stay()["status"] == "no_show");
        CHECK(stay()["contact"]["email"] == "mended@example.com");
    }
    SUBCASE("where both sides changed the stay, Posada's stands") {
        std::ignore = admin.patch(path_of("reservations", stay()), {{"checkOut", day("06-13")}}).expect(200);
        CHECK(load(file) == "0 0 1 0");
        CHECK(load(with_edit(file, "06-12", "06-11")) == R"(0 0 1 0 ["stay"])");
        CHECK(load(with_edit(file, "accepted", "cancelled")) == R"(0 1 0 0 ["stay"])");
        CHECK(stay()["checkOut"] == day("06-13"));
        CHECK(stay()["status"] == "cancelled");
    }
}

TEST_CASE_FIXTURE(BothSides, "a file says what it said before, even if the lodging has been edited since") {
    const auto named = [](const char* name) { return Json::list({room({{"name", name}})}); };
    edited(inn, {{"roomTypes", named("Suite")}, {"timeZone", "Asia/Tokyo"}});
    const std::string file =
        "reference,checkIn,checkOut,total,roomType,bookedAt,adults\n"
        "A,2032-06-10,2032-06-12,$200,Suite,2031-12-01,1\n";
    CHECK(load(file) == "1 0 0 0");
    edited(inn, {{"roomTypes", named("Junior suite")}, {"timeZone", "America/Lima"}, {"currency", "EUR"}});

    CHECK(load(file) == "0 0 1 0");
    CHECK(load(with_edit(file, "12-01,1", "12-01,2")) == "0 1 0 0");
    CHECK(stay()["roomType"] == "standard");
    const Json june{{"lodging", inn["id"]}, {"from", day("06-10")}, {"to", day("06-10")}};
    CHECK(admin.get("/reports/pace", june).expect(200)["items"][0]["date"] == "2031-12-01");
}

TEST_CASE_FIXTURE(BothSides, "an imported amount keeps the currency that it is written in") {
    edited(inn, {{"currency", "EUR"}, {"roomTypes", Json::list({room()})}});
    const std::string file = "reference,checkIn,checkOut,total\nA,2031-06-10,2031-06-12,";
    CHECK(load(file + "$200\n") == "0 0 0 1");
    CHECK(load(file + "GBP 200\n") == "0 0 0 1");
    CHECK(load(file + "USD 200\n") == "1 0 0 0");
    CHECK(stay()["currency"] == "USD");

    const auto saved = admin.get("/exports/lodgings", {{"spot", inn["spotId"]}, {"format", "csv"}}).body;
    CHECK(load(with_edit(saved, ",EUR,", ",JPY,"), "lodgings") == "0 0 0 1");
    CHECK(load(fmt::format("id,name,price\n{},Faro,$90\n", inn["id"].str()), "lodgings") == "0 0 0 1");
}

TEST_CASE_FIXTURE(BothSides, "a corrected year does not leave the lodging with a year of empty rooms") {
    CHECK(load("reference,checkIn,nights,total\nA,2030-06-10,2,200\n") == "1 0 0 0");
    CHECK(load("reference,checkIn,nights,total\nA,2031-06-10,2,200\n") == "0 1 0 0");
    const Json days{{"lodging", inn["id"]}, {"from", "2031-06-09"}, {"to", "2031-06-10"}};
    CHECK(admin.get("/reports/occupancy", days).expect(200)["items"].each("roomNightsAvailable") == Json::list({0, 1}));
}

TEST_CASE_FIXTURE(BothSides, "a spot that was renamed is still the one that an old file names") {
    const auto spot = admin.spot();
    const auto file = fmt::format("reference,name,spot\n{0},Faro,{1}\n,Luna,{1}\n", unique("L"), spot["name"].str());
    CHECK(load(file, "lodgings") == "2 0 0 0");
    std::ignore = admin.patch(path_of("spots", spot), {{"name", unique("Renamed ")}}).expect(200);
    CHECK(load(file, "lodgings") == "0 0 2 0");
}

TEST_CASE_FIXTURE(BothSides, "an edited export changes only the cell that was edited") {
    const Json peak{{"from", day("06-10")}, {"to", day("06-10")}, {"price", 300}};
    std::ignore = admin.patch(path_of("lodgings", inn, "/calendar"), peak).expect(200);
    const auto made = admin.book(inn, "06-10", "06-11", {{"language", "en"}}).expect(201);
    std::ignore = admin.patch(path_of("reservations", made), {{"checkOut", day("06-12")}}).expect(200);
    const auto file = exported();

    SUBCASE("an address") {
        std::ignore = admin.as(made["code"]).set_status(made, "cancelled").expect(200);
        const auto before = stay();
        CHECK(before["cancellationFee"] == "200.00");
        CHECK(load(with_edit(file, "guest@", "right@")) == "0 1 0 0");
        CHECK(stay() ==
              before.with({{"version", 4}, {"contact", guest_contact().with({{"email", "right@example.com"}})}}));
        CHECK(load(file) == "0 0 1 0");
        CHECK(load(with_edit(file, "guest@", "other@")) == R"(0 0 1 0 ["email"])");

        std::ignore = admin.remove(path_of("reservations", made, "/contact")).expect(204);
        CHECK(load(with_edit(file, "guest@", "right@")).starts_with("0 0 1 0"));
        CHECK(stay()["contact"] == nullptr);
    }
    SUBCASE("a longer stay, whose first nights keep their prices") {
        CHECK(load(with_edit(with_edit(file, "400.00", "560.00"), day("06-12"), day("06-14"))) == "0 1 0 0");
        CHECK(stay()["nights"].each("price") == Json::list({"300.00", "100.00", "80.00", "80.00"}));
    }
    SUBCASE("a total, which the nights share as they did") {
        CHECK(load(with_edit(file, "400.00", "360.00")) == "0 1 0 0");
        CHECK(stay()["nights"].each("price") == Json::list({"270.00", "90.00"}));
        CHECK(stay()["language"] == "en");
        CHECK(load(file) == "0 0 1 0");
    }
}

TEST_CASE_FIXTURE(BothSides, "a list of lodgings that is imported again leaves what staff have edited since") {
    const auto reference = unique("L");
    const auto file =
        fmt::format("reference,name,phone,stars,price,units,currency\n{},Faro,111,3,100,5,USD\n", reference);
    CHECK(load(file, "lodgings") == "1 0 0 0");
    const auto current = [&] { return admin.get("/lodgings", {{"reference", reference}}).expect(200)["items"][0]; };

    SUBCASE("field by field") {
        edited(current(),
               {{"phone", "222"},
                {"roomTypes", Json::list({Json{{"code", "standard"}, {"units", 7}}, room({{"code", "suite"}})})}});
        CHECK(load(file, "lodgings") == "0 0 1 0");
        const auto dearer = with_edit(file, ",100,", ",120,");
        CHECK(load(dearer, "lodgings") == "0 1 0 0");
        CHECK(load(dearer, "lodgings") == "0 0 1 0");
        CHECK(load(with_edit(dearer, ",111,3,", ",333,4,"), "lodgings") == R"(0 1 0 0 ["phone"])");
        CHECK(current()["phone"] == "222");
        CHECK(current()["stars"] == 4);
        CHECK(current()["roomTypes"].each("price") == Json::list({"120.00", "100.00"}));
        CHECK(current()["roomTypes"].each("units") == Json::list({7, 1}));
    }
    SUBCASE("a price in the old currency is not taken") {
        edited(current(),
               {{"currency", "EUR"}, {"roomTypes", Json::list({Json{{"code", "standard"}, {"price", 100}}})}});
        CHECK(load(with_edit(file, ",100,", ",120,"), "lodgings") == R"(0 0 1 0 ["currency"])");
    }
    SUBCASE("an export knows which edits it has seen") {
        edited(current(), {{"phone", "phone-222"}});
        const auto saved = admin.get("/exports/lodgings", {{"spot", inn["spotId"]}, {"format", "csv"}}).body;
        edited(current(), {{"stars", 5}});
        CHECK(load(with_edit(saved, "phone-222", "phone-333"), "lodgings") == "0 1 1 0");
        CHECK(current()["phone"] == "phone-333");
        CHECK(current()["stars"] == 5);
        CHECK(load(file, "lodgings") == "0 0 1 0");
    }
    SUBCASE("a new reference does not make the row a new lodging") {
        edited(current(), {{"reference", unique("M")}});
        CHECK(load(file, "lodgings") == "0 0 1 0");
    }
}

}  // namespace posada::test
