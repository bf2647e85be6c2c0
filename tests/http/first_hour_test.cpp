#include "tests/support/history.hpp"
#include "tests/support/mail_server.hpp"
#include "tests/workflows/imports/importing.hpp"

namespace posada::test {

TEST_CASE("availability names the rule that refuses each room type, and its alternatives can be booked") {
    auto admin = shared_node().admin();
    auto guest = shared_node().anonymous();
    const auto inn = admin.lodging({{"roomTypes", Json::list({room({{"units", 4}, {"maxGuests", 2}}),
                                                              room({{"code", "house"}, {"price", 500}})})}});
    const Json rule{{"roomType", "house"}, {"from", day("06-01")}, {"to", day("06-30")}, {"minStay", 4}};
    std::ignore = admin.patch(path_of("lodgings", inn, "/calendar"), rule).expect(200);
    const Json stay{{"checkIn", day("06-10")}, {"checkOut", day("06-12")}, {"adults", 3}};

    const auto found = guest.get(path_of("lodgings", inn, "/availability"), stay).expect(200);
    CHECK(found["roomTypes"].each("refusal") == Json::list({"too_many_guests", "stay_too_short"}));
    CHECK(found["roomTypes"][1]["minStay"] == 4);
    CHECK(found["alternatives"].each("checkIn") == Json::list({day("06-10"), day("06-11"), day("06-09")}));
    const auto first = found["alternatives"][0];
    const Json terms{{"roomType", first["roomType"]},
                     {"rooms", first["rooms"]},
                     {"expectedTotal", first["total"]},
                     {"guests", {{"adults", 3}}}};
    CHECK(guest.book(inn, "06-10", "06-12", terms).verdict() == "201");

    std::ignore = admin.patch(path_of("lodgings", inn), {{"open", false}}).expect(200);
    CHECK(guest.get(path_of("lodgings", inn, "/availability"), stay).verdict() == "404 not_found");
}

TEST_CASE("a corrected contact gets the mail, outlives its file's import, and is erased with the first") {
    TestNode node(SettingValues{{"public-url", "https://inn.example.com/"}});
    auto admin = node.admin();
    const auto inn = admin.lodging();
    const auto hold = node.anonymous().book(inn, "06-10", "06-12", {{"hold", true}}).expect(201);
    auto guest = admin.as(hold["code"]);
    const auto contact = path_of("reservations", hold, "/contact");
    CHECK(guest.patch(contact, Json::object()).verdict() == "400 invalid_request body");
    const auto corrected = guest.patch(contact, {{"email", "right@example.com"}}).expect(200);
    CHECK(corrected["contact"] == guest_contact().with({{"email", "right@example.com"}}));
    CHECK(corrected["expiresAt"] == hold["expiresAt"]);
    std::ignore = guest.set_status(hold, "created").expect(200);
    const auto mail = std::filesystem::path(node.settings.at("data")) / "mail" / (hold["id"].str() + "-3.eml");
    REQUIRE(eventually([&] { return std::filesystem::exists(mail); }));
    const auto letter = read_mail_file(mail);
    CHECK(letter["to"].str().ends_with("<right@example.com>"));
    CHECK(letter["text"].str().contains("https://inn.example.com/reservation#" + hold["code"].str()));

    std::ignore = admin.patch(contact, {{"email", "other@example.com"}}).expect(200);
    const auto again = mail.parent_path() / (hold["id"].str() + "-4.eml");
    REQUIRE(eventually([&] { return std::filesystem::exists(again); }));
    CHECK(read_mail_file(again)["to"].str().ends_with("<other@example.com>"));

    std::ignore = admin.remove(contact).expect(204);
    CHECK(guest.patch(contact, {{"firstName", "Back"}}).verdict() == "409 not_active");

    const std::string file = "reference,checkIn,nights,total,email\nA,2031-01-01,1,10,wrong@example.com\n";
    const cli::Query query{{"lodging", inn["id"].str()}};
    imported(admin, "reservations", file, query);
    const auto past = admin.get("/reservations").expect(200)["items"][0];
    std::ignore = admin.patch(path_of("reservations", past, "/contact"), {{"email", "mended@example.com"}}).expect(200);
    CHECK(counts_of(imported(admin, "reservations", file, query)) == "0 0 1 0");
    rebuild_and_wait(admin);
    CHECK(admin.get(path_of("reservations", past)).expect(200)["contact"]["email"] == "mended@example.com");
    CHECK(run_beside(node, {"what-if", "--lodging", inn["name"].str()})
              .out.contains("changes refused                          0               0"));
    CHECK(run_beside(node, {"verify"}).status == 0);
}

TEST_CASE("an import finds the region that it made after a rename, and makes it again after a removal") {
    TestNode node;
    auto admin = node.admin();
    const auto import_into = [&](std::string_view spot) {
        return imported(admin, "lodgings", fmt::format("name,spot\nInn,{}\n", spot),
                        {{"region", "Sur"}, {"category", "Playa"}})["newRegions"];
    };
    CHECK(import_into("First") == Json::list({"Sur"}));
    const auto region = path_of("regions", admin.get("/regions").expect(200)["items"][5]);
    std::ignore = admin.patch(region, {{"name", "Costa"}}).expect(200);
    CHECK(import_into("Second").size() == 0);

    CHECK(admin.remove(region).verdict() == "409 has_spots");
    for (const auto& spot : admin.get("/spots").expect(200)["items"].items())
        std::ignore = admin.remove(path_of("spots", spot)).expect(204);
    std::ignore = admin.remove(region).expect(204);
    CHECK(admin.get("/regions").expect(200)["total"] == 5);
    CHECK(admin.send({.target = "/api/regions"}).expect(200).size() == 5);
    CHECK(admin.get("/exports/lodgings").expect(200).each("region") == Json::list({"Costa", "Costa"}));
    CHECK(import_into("Third") == Json::list({"Sur"}));
    CHECK(run_beside(node, {"verify"}).status == 0);
}

TEST_CASE("a region keeps its classic number when it is renamed, even if another takes its name") {
    TestNode node;
    auto admin = node.admin();
    std::ignore =
        admin.patch(path_of("regions", admin.get("/regions").expect(200)["items"][2]), {{"name", "Costa"}}).expect(200);
    std::ignore = admin.post("/regions", {{"name", "Este"}}).expect(201);
    const auto regions = admin.send({.target = "/api/regions"}).expect(200);
    CHECK(regions.each("name") == Json::list({0, 1, 2, 3, 4, 5}));
    CHECK(regions[2]["descriptionOfName"] == "Region Costa");
}

TEST_CASE("the demo's reservations import back from their export as they are") {
    TestNode node(SettingValues{{"demo", "true"}});
    auto admin = node.admin();
    const auto file = admin.get("/exports/reservations?format=csv").body;
    const auto rows = std::ranges::count(file, '\n') - 1;
    CHECK(rows > 1000);
    CHECK(counts_of(imported(admin, "reservations", file)) == fmt::format("0 0 {} 0", rows));
}

TEST_CASE("the timeline of all lodgings spans the partitions, and shows a manager only their own") {
    TestNode node(SettingValues{{"partitions", "3"}});
    auto admin = node.admin();
    std::vector<Json> inns;
    std::generate_n(std::back_inserter(inns), 6, [&] { return admin.lodging(); });
    for (const auto& inn : inns) std::ignore = admin.book(inn, "06-10", "06-11").expect(201);
    const auto latest =
        admin.get("/timeline", {{"reverse", true}, {"type", "reservation"}, {"pageSize", 2}, {"page", 2}}).expect(200);
    CHECK(latest["total"] == 6);
    CHECK(latest["items"].each("lodgingId") == Json::list({inns[3]["id"], inns[2]["id"]}));
    CHECK(latest["items"][0]["data"]["booking"]["total"] == "100.00");
    auto manager = admin.staff({{"role", "manager"}, {"lodgingIds", Json::list({inns[1]["id"]})}});
    CHECK(manager.get("/timeline").expect(200)["items"].each("lodgingId") ==
          Json::list({inns[1]["id"], inns[1]["id"]}));
}

TEST_CASE("occupancy says how many room-nights are blocked") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging();
    // Two channels have closed the one room.
    for (int feed = 0; feed < 2; ++feed) block_by_feed(shared_node(), inn, "06-10", "06-12");
    const Json june{{"lodging", inn["id"]}, {"from", day("06-01")}, {"to", day("06-30")}, {"by", "total"}};
    const auto row = admin.get("/reports/occupancy", june).expect(200)["items"][0];
    CHECK(row["roomNightsBlocked"] == 3);
    CHECK(row["roomNightsAvailable"] == 27);
}

TEST_CASE("a browser gets a page for an unknown address, and a program gets a problem") {
    const auto type_of = [](const char* target, const char* accept) {
        const auto answer = shared_node().anonymous().send({.target = target, .headers = {{"Accept", accept}}});
        CHECK(answer.status == 404);
        return answer.header("Content-Type");
    };
    CHECK(type_of("/nowhere", "text/html,*/*") == "text/html; charset=utf-8");
    CHECK(type_of("/nowhere", "*/*") == "application/problem+json");
    CHECK(type_of("/api/v1/nowhere", "text/html,*/*") == "application/problem+json");
}

}  // namespace posada::test
