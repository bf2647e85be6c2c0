#include <algorithm>
#include <thread>

#include "tests/http/classic_client.hpp"

namespace posada::test {
namespace {

/// What the original's client sends for a lodging that it has listed.
Json as_sent_back(const Json& lodging) {
    return {{"Name", lodging["name"]},
            {"QuantityOfStars", lodging["quantityOfStars"]},
            {"Description", lodging["description"]},
            {"Address", lodging["address"]},
            {"IsAvailable", lodging["isAvailable"]}};
}

std::vector<int> statuses_at_once(int count, const std::function<Answer(Classic&, int)>& request) {
    const auto admin = Classic::admin();
    std::vector<int> statuses(count);
    std::vector<std::jthread> threads;
    threads.reserve(count);
    for (int i = 0; i < count; ++i) {
        threads.emplace_back([&, i, own = admin]() mutable { statuses[i] = request(own, i).status; });
    }
    threads.clear();
    return statuses;
}

}  // namespace

TEST_CASE("a new installation has the five classic regions, and its empty lists are 404") {
    TestNode node;
    Classic anyone(node);
    for (const auto* list : {"/categories", "/touristSpots", "/lodgings"}) {
        CHECK(alert(anyone.get(list)).starts_with("404 No "));
    }
    std::ignore = node.admin().post("/regions", {{"name", "Noreste"}}).expect(201);
    const auto regions = anyone.get("/regions").expect(200);
    CHECK(regions.each("name") == Json::list({0, 1, 2, 3, 4, 5}));
    CHECK(regions.each("descriptionOfName") ==
          Json::list({"Region Metropolitana", "Region Centro Sur", "Region Este", "Region Literal Norte",
                      "Region Corredor Pajaros Pintados", "Region Noreste"}));
    CHECK(regions[0]["pathOfPhoto"] == node.url() + "/assets/coast.svg");
}

TEST_CASE("classic spots are added, and filtered by every spelling of the route") {
    auto admin = Classic::admin();
    const auto region = admin.get("/regions").expect(200)[2];
    const auto surf = admin.post("/categories", {{"Name", unique("Surf ")}}).expect(201);
    const auto food = admin.post("/categories", {{"name", unique("Food ")}}).expect(201);
    CHECK(Classic().get(path_of("categories", surf)).expect(200) == surf);
    const Json form{{"name", unique("Cabo ")},
                    {"description", "Dunes"},
                    {"regionId", region["id"]},
                    {"imagePath", "../../assets/c.jpg"},
                    {"listOfCategoriesId", Json::list({surf["id"], food["id"]})}};
    const auto answer = admin.post("/touristSpots", form);
    const auto spot = answer.expect(201);
    CHECK(spot == Json{{"id", spot["id"]},
                       {"name", form["name"]},
                       {"description", "Dunes"},
                       {"regionModel", region},
                       {"imagePath", "../../assets/c.jpg"},
                       {"listOfCategoriesModel", Json::list({surf, food})}});
    CHECK(answer.header("Location") == "/api" + path_of("touristSpots", spot));
    CHECK(Classic().get(path_of("touristSpots", spot)).expect(200) == spot);
    const auto other = form.with({{"name", unique("Zanja ")}, {"listOfCategoriesId", Json::list({surf["id"]})}});
    CHECK(admin.post("/touristSpots", other).status == 201);

    const auto both = fmt::format("?categoriesId={}&categoriesId={}", surf["id"].str(), food["id"].str());
    const auto there = "&REGIONID=" + region["id"].str();
    const auto both_there = both + there;
    for (const auto& query :
         {"byCategoriesAndRegion" + both_there, "getByCategoriesAndRegion" + both_there, "getByCategories" + both}) {
        CHECK(Classic().get("/touristSpots/" + query).expect(200) == Json::list({spot}));
    }
    CHECK(Classic().get("/touristSpots/getByRegion?" + there).expect(200).size() >= 2);
    CHECK(Classic().get("/touristSpots/byCategoriesAndRegion?" + there).expect(200).size() >= 2);
    CHECK(Classic().get("/touristSpots/byCategoriesAndRegion" + both).status == 404);

    const auto refusal = [&](const Json& fields) {
        return alert(admin.post("/touristSpots", form.with({{"name", unique("New ")}}).with(fields)));
    };
    const auto unknown = Json::list({Classic::nobody});
    CHECK(refusal({{"name", form["name"]}, {"listOfCategoriesId", unknown}}) ==
          "400 Ya existe un punto turístico con ese nombre.");
    CHECK(refusal({{"regionId", Classic::nobody}, {"description", ""}}) == "404 La región no existe.");
    CHECK(refusal({{"listOfCategoriesId", unknown}}) == "404 La categoría no existe.");
    CHECK(refusal({{"listOfCategoriesId", nullptr}}) ==
          "400 La lista de categorías debe tener entre 1 y 50 elementos.");
    CHECK(refusal({{"imagePath", ""}}) == "400 La imagen no puede faltar.");
    CHECK(refusal({{"description", std::string(2001, 'a')}}) ==
          "400 La descripción debe tener como máximo 2000 caracteres.");
}

TEST_CASE("POST lodging mixes cases, and the later of its two image keys wins") {
    const auto spot = shared_node().admin().spot();
    const auto body = fmt::format(
        R"({{"name":"Casa Sur","description":"Quiet","address":"Calle 1","images":null,"pricePerNight":80,
             "selectedTouristSpotControl":"{0}","QuantityOfStars":3,"IsAvailable":false,"TouristSpotId":"{0}",
             "Images":["a.jpg"],"id":"{1}"}})",
        spot["id"].str(), Classic::nobody);
    const auto brief = Classic::admin().raw("POST", "/lodgings", body).expect(201);
    CHECK(brief["id"] != Classic::nobody);
    CHECK(brief ==
          Json::parse(R"({"name": "Casa Sur", "description": "Quiet", "quantityOfStars": 3, "address": "Calle 1",
                                   "imagesPath": ["a.jpg"], "pricePerNight": 80.0, "reviewsAverageScore": 0.0})")
              .with({{"id", brief["id"]}, {"lodgingTouristSpotModel", {{"id", spot["id"]}, {"name", spot["name"]}}}}));
    CHECK(Classic().get(path_of("lodgings", brief)).expect(200) ==
          brief.with({{"isAvailable", false}, {"reviewsForLodging", Json::list({})}}));

    const auto rooms = shared_node().admin().get(path_of("lodgings", brief)).expect(200)["roomTypes"];
    CHECK(rooms.each("pricing") == Json::list({"per_guest"}));
    CHECK(rooms[0]["units"] == nullptr);
}

TEST_CASE("a classic lodging is refused for its name, then its spot, then its fields") {
    auto admin = Classic::admin();
    const auto spot = shared_node().admin().spot();
    const auto refusal = [&](const Json& fields) {
        return alert(admin.post("/lodgings", Classic::lodging_form(spot).with(fields)));
    };
    shared_node().admin().lodging({{"spotId", spot["id"]}, {"name", "Casa Ñandú"}});
    CHECK(refusal({{"name", "CASA ÑANDÚ"}, {"address", ""}}).starts_with("400 Ya existe un hospedaje"));
    CHECK(refusal({{"touristSpotId", Classic::nobody}, {"address", ""}}) == "404 El punto turístico no existe.");
    CHECK(refusal({{"address", nullptr}, {"isAvailable", false}}) == "400 La dirección no puede faltar.");
    CHECK(refusal({{"name", ""}}) == "400 El nombre no puede faltar.");
    CHECK(refusal({{"images", Json::list({})}}) == "400 La lista de imágenes no puede faltar.");
    CHECK(refusal({{"quantityOfStars", 6}}) == "400 La cantidad de estrellas debe estar entre 1 y 5.");
    CHECK(refusal({{"pricePerNight", 100000.01}}) == "400 El precio por noche debe estar entre 0 y 100000.");
    CHECK(refusal({{"pricePerNight", 1.005}}) ==
          "400 El precio por noche tiene más decimales de los que admite la moneda.");
    CHECK(refusal({{"pricePerNight", "100000"}}).starts_with("201"));
}

TEST_CASE("a lodging's name is taken once under a race, and is free again after a deletion or a renaming") {
    auto admin = Classic::admin();
    const auto spot = shared_node().admin().spot();
    const auto form = Classic::lodging_form(spot);
    const auto statuses = statuses_at_once(12, [&](Classic& own, int) { return own.post("/lodgings", form); });
    CHECK(std::ranges::count(statuses, 201) == 1);
    CHECK(std::ranges::count(statuses, 400) == 11);

    const auto first = admin.search(spot["id"]).expect(200)[0]["lodging"];
    CHECK(admin.remove(path_of("lodgings", first)).status == 204);
    CHECK(admin.remove(path_of("lodgings", first)).status == 404);
    const auto second = admin.post("/lodgings", form).expect(201);
    CHECK(admin.put(path_of("lodgings", second), form.with({{"name", "Renamed"}})).status == 201);
    const std::vector paths{path_of("lodgings", second),
                            path_of("lodgings", admin.post("/lodgings", form).expect(201))};

    const auto renamed = form.with({{"name", "Wanted"}});
    const auto renamings = statuses_at_once(2, [&](Classic& own, int i) { return own.put(paths[i], renamed); });
    CHECK(std::ranges::count(renamings, 201) == 1);
    CHECK(std::ranges::count(renamings, 400) == 1);
}

TEST_CASE("one toggle sends five fields for every lodging at once, and changes only the one") {
    auto native = shared_node().admin();
    const auto spot = native.spot();
    std::vector made{native.post("/lodgings", {{"spotId", spot["id"]}, {"name", "Unfinished"}}).expect(201)};
    for (int i = 0; i < 7; ++i) made.push_back(native.lodging({{"spotId", spot["id"]}, {"name", "Namesake"}}));
    std::vector<Json> listed;
    listed.reserve(made.size());
    for (const auto& lodging : made) listed.push_back(Classic().get(path_of("lodgings", lodging)).expect(200));
    listed.back() = listed.back().with({{"isAvailable", false}});

    const auto statuses = statuses_at_once(
        8, [&](Classic& own, int i) { return own.put(path_of("lodgings", listed[i]), as_sent_back(listed[i])); });
    CHECK(std::ranges::count(statuses, 201) == 8);
    for (const auto& lodging : listed) {
        CHECK(Classic().get(path_of("lodgings", lodging)).expect(200) == lodging);
        CHECK(native.get(path_of("lodgings", lodging)).expect(200)["version"] == (lodging == listed.back() ? 2 : 1));
    }
    CHECK(std::ranges::count(Classic().get("/lodgings").expect(200).items(), listed.back()) == 1);
}

TEST_CASE("PUT lodging applies price, images and spot only as parts of a whole body") {
    auto admin = Classic::admin();
    const auto path = path_of("lodgings", admin.lodging());
    const auto before = admin.get(path).expect(200);
    const auto partial = admin.put(path, as_sent_back(before).with({{"PricePerNight", 5}, {"Address", "Calle 2"}}));
    CHECK(partial.expect(201) == before.with({{"address", "Calle 2"}}));
    CHECK(partial.header("Location") == "/api" + path);
    CHECK(alert(admin.put(path, as_sent_back(before).with({{"Description", ""}}))) ==
          "400 La descripción no puede faltar.");
    CHECK(admin.put(fmt::format("/lodgings/{}", Classic::nobody), Json::object()).status == 404);

    const auto spot = shared_node().admin().spot();
    const auto whole =
        admin.put(path, Classic::lodging_form(spot).with({{"pricePerNight", 55.5}, {"images", Json::list({"b.jpg"})}}))
            .expect(201);
    CHECK(whole["pricePerNight"] == 55.5);
    CHECK(whole["imagesPath"] == Json::list({"b.jpg"}));
    CHECK(spot_of(whole) == spot["id"]);
}

TEST_CASE("PUT lodging keeps the place, the amenities and the times, which the client does not know") {
    auto native = shared_node().admin();
    const Json features{
        {"latitude", -34.9}, {"longitude", -56.2}, {"amenities", Json::list({"spa"})}, {"checkInTime", "15:00"}};
    const auto path = path_of("lodgings", native.lodging(features));
    std::ignore = Classic::admin().put(path, Classic::lodging_form(native.spot())).expect(201);
    const auto after = native.get(path).expect(200);
    CHECK(after["version"] == 2);
    CHECK(after.with(features) == after);
}

TEST_CASE("Posada's own pictures have absolute URLs, and are stored as they were when the client sends them back") {
    auto native = shared_node().admin();
    const auto root = shared_node().url();
    const auto stored =
        Json::list({"/assets/termas.svg", "/api/v1/images/ab", "/assets/own.jpg", root + "/assets/hero.svg"});
    const auto inn = native.lodging({{"images", stored}});
    const auto path = path_of("lodgings", inn);
    const auto shown = Classic().get(path).expect(200);
    CHECK(shown["imagesPath"] ==
          Json::list({root + "/assets/termas.svg", root + "/api/v1/images/ab", stored[2], stored[3]}));

    const Json rest{{"Images", shown["imagesPath"]}, {"PricePerNight", 100}, {"TouristSpotId", inn["spotId"]}};
    CHECK(Classic::admin().put(path, as_sent_back(shown).with(rest)).status == 201);
    CHECK(native.get(path).expect(200) == inn);
    const auto copy = Classic::admin().lodging({{"images", shown["imagesPath"]}});
    CHECK(native.get(path_of("lodgings", copy)).expect(200)["images"][0] == stored[0]);
}

}  // namespace posada::test
