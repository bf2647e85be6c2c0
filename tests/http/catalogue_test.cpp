#include "tests/support/test_node.hpp"

namespace posada::test {

TEST_CASE("a new installation has Uruguay's regions, or those it is configured with") {
    CHECK(shared_node().anonymous().get("/regions", {{"pageSize", 5}}).expect(200)["items"].each("name") ==
          Json::list({"Metropolitana", "Centro Sur", "Este", "Litoral Norte", "Corredor Pájaros Pintados"}));
    const TestNode node(SettingValues{{"regions", "Norte, Sur"}});
    CHECK(node.anonymous().get("/regions").expect(200)["items"].each("name") == Json::list({"Norte", "Sur"}));
}

TEST_CASE("spots are filtered by region and by all the categories given") {
    auto admin = shared_node().admin();
    const auto add = [&](const char* path) { return admin.post(path, {{"name", unique("Name ")}}).expect(201)["id"]; };
    const auto region = add("/regions");
    const auto beach = add("/categories");
    const auto surf = add("/categories");
    const auto both = admin.spot({{"name", "B"}, {"regionId", region}, {"categoryIds", Json::list({beach, surf})}});
    const auto one = admin.spot({{"name", "á"}, {"regionId", region}, {"categoryIds", Json::list({beach})}});
    admin.spot({{"categoryIds", Json::list({beach, surf})}});
    const auto found = [&](const std::vector<Json>& categories) {
        return admin.get("/spots", {{"region", region}, {"category", Json::list(categories)}}).expect(200)["items"];
    };

    CHECK(found({}) == Json::list({one, both}));
    CHECK(found({beach, surf}) == Json::list({both}));
    const auto edited =
        admin.patch(path_of("spots", one), {{"categoryIds", Json::list({surf})}, {"image", nullptr}}).expect(200);
    CHECK(admin.remove(path_of("spots", both)).verdict() == "204");
    CHECK(found({surf}) == Json::list({edited}));
    CHECK(admin.get(path_of("spots", both)).expect(200)["retired"] == true);
    CHECK(admin.post("/lodgings", {{"spotId", both["id"]}, {"name", "Late"}}).verdict() ==
          "400 invalid_request spotId");
}

TEST_CASE("a lodging is closed until it has what it needs, and only staff see it then") {
    auto admin = shared_node().admin();
    auto traveller = shared_node().anonymous();
    const auto inn =
        admin.post("/lodgings", {{"spotId", admin.spot()["id"]}, {"name", "Draft"}, {"stars", 2}}).expect(201);
    const Json in_spot{{"spot", inn["spotId"]}};
    CHECK(inn["needs"] == Json::list({"description", "address", "images", "roomTypes"}));
    CHECK(traveller.get(path_of("lodgings", inn)).verdict() == "404 not_found");
    CHECK(traveller.get("/lodgings", in_spot).expect(200)["total"] == 0);
    CHECK(admin.get("/lodgings", in_spot).expect(200)["items"] == Json::list({inn}));
    CHECK(traveller.book(inn, "06-10", "06-11").verdict() == "409 lodging_closed");

    const Json rest{{"description", "Done"},
                    {"address", "Calle 2"},
                    {"images", Json::list({"a.jpg"})},
                    {"roomTypes", Json::list({room()})},
                    {"confirmationMessage", "Gate code 1234"},
                    {"open", true}};
    CHECK(admin.patch(path_of("lodgings", inn), rest).verdict() == "200");
    CHECK(traveller.get(path_of("lodgings", inn)).expect(200)["confirmationMessage"] == "");
    CHECK(traveller.offers(inn, "06-10", "06-11").size() == 1);
}

TEST_CASE("a lodging that moves is offered in its new spot only") {
    auto admin = shared_node().admin();
    const auto before = admin.lodging();
    const auto after = admin.patch(path_of("lodgings", before), {{"spotId", admin.spot()["id"]}}).expect(200);
    CHECK(admin.offers(before, "06-10", "06-11").size() == 0);
    CHECK(admin.offers(after, "06-10", "06-11").size() == 1);
}

TEST_CASE("deleting a lodging can cancel its reservations, whose history stays") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging();
    const auto made = admin.book(inn, "06-10", "06-12").expect(201);
    CHECK(admin.remove(path_of("lodgings", inn)).verdict() == "409 has_reservations");
    CHECK(admin.remove(path_of("lodgings", inn, "?cancelReservations=true")).verdict() == "204");
    CHECK(admin.get(path_of("lodgings", inn)).verdict() == "404 not_found");
    CHECK(admin.offers(inn, "07-01", "07-02").size() == 0);
    CHECK(admin.as(made["code"]).get("/reservations/mine").expect(200)["history"].each("status") ==
          Json::list({"created", "cancelled"}));
    CHECK(admin.set_status(made, "accepted").verdict() == "409 lodging_closed");
}

TEST_CASE("every keyword must match, ignoring case and accents, and % and _ are plain text") {
    auto admin = shared_node().admin();
    const auto mark = unique("w");
    const auto spot = admin.spot({{"name", "José Ignacio " + mark}});
    const auto sea =
        admin.lodging({{"spotId", spot["id"]}, {"name", "Posada 100% Mar"}, {"address", "Camino de O'Neill"}});
    const auto hill =
        admin.lodging({{"spotId", spot["id"]}, {"name", "Posada Peñón_Alto"}, {"description", "Sobre el catamarán"}});
    CHECK(admin.get("/spots", {{"q", "IGNACIO jose " + mark}}).expect(200)["items"] == Json::list({spot}));

    const std::map<std::string, std::vector<Json>> matches{
        {"posada", {sea, hill}}, {"mar", {sea}}, {"PENON pos", {hill}}, {"mar alto", {}}, {"%", {sea}},
        {"_", {hill}},           {"m_r", {}},    {"o'neill", {sea}},    {"' | !(\\", {}}, {"'", {}}};
    for (const auto& [q, lodgings] : matches) {
        const auto asked = q;
        CAPTURE(asked);
        const auto ids = Json::list(lodgings).each("id");
        CHECK(admin.get("/lodgings", {{"spot", spot["id"]}, {"q", q}}).expect(200)["items"].each("id") == ids);
        CHECK(admin.offers(sea, "06-10", "06-11", {{"q", q}}).each("lodging").each("id") == ids);
    }
}

TEST_CASE("keywords find stroked letters in either spelling, and words in other scripts") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging({{"name", "Łódź Tromsø Москва"}});
    for (const auto* q : {"lodz", "tromso", "ŁÓDŹ", "моск"}) {
        CAPTURE(q);
        CHECK(admin.get("/lodgings", {{"spot", inn["spotId"]}, {"q", q}}).expect(200)["total"] == 1);
    }
}

}  // namespace posada::test
