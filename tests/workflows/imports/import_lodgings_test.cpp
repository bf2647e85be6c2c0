#include "tests/workflows/imports/importing.hpp"

namespace posada::test {
namespace {

Json lodgings_in(Client& admin, const Json& spot) {
    return admin.get("/lodgings", {{"spot", spot["id"]}}).expect(200)["items"];
}

}  // namespace

TEST_CASE("a register makes its spots once, and its lodgings open or closed") {
    auto admin = shared_node().admin();
    const auto town = unique("Colón ");
    const auto file = fmt::format(
        "Nombre;Localidad;Estrellas;Dirección;Descripción;Foto;Precio;Habitaciones;Web\n"
        "La Cabaña;{0};4 *;Calle 1;\"Dos\nlíneas\";a.jpg, b.jpg;80,50 €;6;x\n"
        "El Faro; {0} ;;;;;;;\n"
        "Mal;{0}x;9;;;;gratis;;\n"
        "El Faro;{0};;;;;;;\n"
        "El Faro;{0};2;;;;;;\n",
        town);
    const cli::Query query{{"region", unique("Norte ")}, {"category", unique("Playa ")}};
    const auto report = rehearsed_and_imported(admin, "lodgings", file, query);

    CHECK(counts_of(report) == "2 0 1 2");
    CHECK(report["newSpots"] == Json::list({town}));
    CHECK(report["newRegions"] == Json::list({query[0].second}));
    CHECK(report["unusedColumns"] == Json::list({"Web"}));
    CHECK(report["mapping"][0] == Json{{"field", "name"}, {"columns", Json::list({"Nombre"})}, {"value", nullptr}});
    CHECK(report["rejected"].each("row") == Json::list({4, 6}));
    CHECK(report["rejected"][0]["errors"].size() == 2);
    CHECK(report["rejected"][1]["errors"]["name"][0] == "repeats row 3 with other values");
    CHECK(report["incomplete"] ==
          Json::parse(R"([{"row": 3, "missing": ["description", "stars", "address", "images", "roomTypes"]}])"));

    const auto spots = admin.get("/spots", {{"q", town}}).expect(200)["items"];
    REQUIRE(spots.size() == 1);
    const auto made = lodgings_in(admin, spots[0]);
    CHECK(made.each("open") == Json::list({false, true}));
    CHECK(made[1]["description"] == "Dos\nlíneas");
    CHECK(made[1]["images"] == Json::list({"a.jpg", "b.jpg"}));
    CHECK(made[1]["currency"] == "EUR");
    CHECK(made[1]["roomTypes"][0]["price"] == "80.50");
    CHECK(made[1]["roomTypes"][0]["units"] == 6);
    CHECK(counts_of(imported(admin, "lodgings", file, query)) == "0 0 3 2");
}

TEST_CASE("an edited file updates what it gives, and opens a lodging that is now complete") {
    auto admin = shared_node().admin();
    const auto spot = admin.spot();
    const auto reference = unique("R-");
    const cli::Query query{{"spot", spot["name"].str()}};
    CHECK(counts_of(imported(admin, "lodgings", "name,address,phone\nSol,Calle 1,111\n", query)) == "1 0 0 0");
    const auto with_reference = "reference,name,address\n" + reference + ",SOL,Calle 1\n";
    CHECK(counts_of(rehearsed_and_imported(admin, "lodgings", with_reference, query)) == "0 1 0 0");
    const auto complete = "reference,name,stars,description,image,price\n" + reference + ",Luna,3,Quiet,a.jpg,50\n";
    CHECK(counts_of(rehearsed_and_imported(admin, "lodgings", complete)) == "0 1 0 0");

    const auto made = lodgings_in(admin, spot);
    REQUIRE(made.size() == 1);
    CHECK(made[0]["name"] == "Luna");
    CHECK(made[0]["phone"] == "111");
    CHECK(made[0]["open"] == true);
    std::ignore = admin.patch(path_of("lodgings", made[0]), {{"open", false}}).expect(200);
    CHECK(counts_of(imported(admin, "lodgings", complete)) == "0 0 1 0");

    const cli::Query elsewhere{{"spot", unique("Nuevo ")}, {"region", "Este"}, {"category", unique("Campo ")}};
    CHECK(counts_of(rehearsed_and_imported(admin, "lodgings", complete, elsewhere)) == "0 1 0 0");
    CHECK(lodgings_in(admin, spot).size() == 0);
}

TEST_CASE("a lodging that was renamed since is still the row's, and one that was deleted comes anew") {
    auto admin = shared_node().admin();
    const auto spot = admin.spot();
    const auto file = "name,spot\nSol," + spot["id"].str() + "\n";
    imported(admin, "lodgings", file);
    const auto first = lodgings_in(admin, spot)[0];
    std::ignore = admin.patch(path_of("lodgings", first), {{"name", "Luna"}}).expect(200);
    CHECK(counts_of(imported(admin, "lodgings", file)) == "0 0 1 0");
    CHECK(admin.remove(path_of("lodgings", first)).verdict() == "204");
    CHECK(counts_of(rehearsed_and_imported(admin, "lodgings", file)) == "1 0 0 0");
    CHECK(counts_of(imported(admin, "lodgings", file)) == "0 0 1 0");
}

TEST_CASE("a row that names a spot in vain is rejected, or goes to the default one") {
    auto admin = shared_node().admin();
    const auto spot = admin.spot();
    const auto file = "name,spot\nSol," + unique("Nowhere ") + "\n";
    const auto errors = imported(admin, "lodgings", file)["rejected"][0]["errors"];
    CHECK(errors["region"][0].str().contains("--region"));
    CHECK(errors["category"][0].str().contains("--category"));
    CHECK(imported(admin, "lodgings", file, {{"spot", spot["id"].str()}})["warnings"][0]["rows"] == 1);
    CHECK(lodgings_in(admin, spot).size() == 1);
}

TEST_CASE("two imports of one file at once make each lodging once") {
    auto admin = shared_node().admin();
    const auto town = unique("Town ");
    std::string file = "name\n";
    for (int n = 0; n < 300; ++n) file += fmt::format("Casa {}\n", n);
    const cli::Query query{{"spot", town}, {"region", "Este"}, {"category", unique("Kind ")}};
    const auto one = start_import(admin, "lodgings", file, query).expect(202);
    const auto other = start_import(admin, "lodgings", file, query).expect(202);
    int created = 0;
    for (const auto& job : {one, other}) {
        const auto report = ended_import(admin, job)["report"];
        CHECK(report["rejectedCount"] == 0);
        created += std::stoi(report["created"].str());
    }
    CHECK(created == 300);
    const auto spots = admin.get("/spots", {{"q", town}}).expect(200)["items"];
    REQUIRE(spots.size() == 1);
    CHECK(admin.get("/lodgings", {{"spot", spots[0]["id"]}}).expect(200)["total"] == 300);
}

TEST_CASE("a file that is malformed at its end imports nothing") {
    auto admin = shared_node().admin();
    const auto spot = admin.spot();
    std::string file = "name\n";
    for (int n = 0; n < 600; ++n) file += fmt::format("Casa {}\n", n);
    const auto job =
        ended_import(admin, start_import(admin, "lodgings", file + "\"open", {{"spot", spot["id"].str()}}).expect(202));
    CHECK(job["error"]["code"] == "invalid_request");
    CHECK(job["report"]["columns"] == Json::list({"name"}));
    CHECK(lodgings_in(admin, spot).size() == 0);
}

TEST_CASE("an upload is refused for its options, its size or its caller, and repeats under one key") {
    auto admin = shared_node().admin();
    auto manager = admin.staff({{"role", "manager"}, {"lodgingIds", Json::list({admin.lodging()["id"]})}});
    CHECK(start_import(admin, "lodgings", "name\n", {{"map", "colour=a"}, {"dates", "x"}}).verdict() ==
          "400 invalid_request dates map");
    CHECK(start_import(admin, "lodgings", "").verdict() == "400 invalid_request body");
    CHECK(start_import(admin, "lodgings", "x", {}, {{"Content-Length", "209715201"}}).verdict() == "413 too_large");
    CHECK(start_import(manager, "lodgings", "name\n").verdict() == "403 forbidden");

    const http::Headers key{{"Idempotency-Key", unique("key")}};
    const auto first = start_import(admin, "lodgings", "name\n", {}, key);
    CHECK(first.header("Location") == "/api/v1" + path_of("imports", first.expect(202)));
    CHECK(start_import(admin, "lodgings", "name\n", {}, key).expect(202)["id"] == first.expect(202)["id"]);
    CHECK(start_import(admin, "lodgings", "nombre\n", {}, key).verdict() == "422 idempotency_key_reused");
    CHECK(manager.get(path_of("imports", first.expect(202))).verdict() == "404 not_found");
}

TEST_CASE("exported lodgings import back unchanged, and hold no formula") {
    auto admin = shared_node().admin();
    const auto spot = admin.spot();
    admin.lodging({{"spotId", spot["id"]},
                   {"name", "=\"Sol\""},
                   {"description", " Two\r\nlines, Caban\u0303a\n"},
                   {"phone", "+598 1"},
                   {"images", Json::list({"a, b.jpg", "c|d.jpg"})},
                   {"currency", "KWD"},
                   {"reference", unique("@")},
                   {"cancellationPolicy", {{"freeDays", 3}, {"feePercent", 50}}},
                   {"bookingWindow", {{"maxDays", 90}}},
                   {"roomTypes", Json::list({room({{"price", "1.250"}}),
                                             room({{"code", "7"}, {"units", nullptr}, {"maxGuests", 4}})})}});
    admin.lodging({{"spotId", spot["id"]}, {"name", "Twin"}, {"open", false}});
    admin.lodging({{"spotId", spot["id"]}, {"name", "Twin"}});
    std::ignore = admin.post("/lodgings", {{"spotId", spot["id"]}, {"name", "Bare"}}).expect(201);
    CHECK(admin.remove(path_of("spots", spot)).verdict() == "204");

    for (const auto* format : {"csv", "json"}) {
        const auto file = admin.get("/exports/lodgings", {{"spot", spot["id"]}, {"format", format}}).body;
        CAPTURE(file);
        const auto report = imported(admin, "lodgings", file);
        CHECK(counts_of(report) == "0 0 4 0");
        CHECK(report["unusedColumns"].size() == 0);
        CHECK(file.contains(",'+598 1,") == (std::string_view(format) == "csv"));
    }
}

TEST_CASE("the ids that an import derives from names with stroked letters stay the same") {
    TestNode node;
    auto admin = node.admin();
    imported(admin, "lodgings", "name,address,spot\nŁódź,Østergade 1,Tromsø\n",
             {{"region", "Sør"}, {"category", "Øy"}});
    CHECK(admin.get("/lodgings").expect(200)["items"][0]["id"] == "34e5cae3-f7d3-8439-bc35-08cc916112d8");
}

}  // namespace posada::test
