#include <algorithm>

#include "tests/support/program.hpp"
#include "tests/workflows/imports/importing.hpp"

namespace posada::test {
namespace {

TestNode& node_with_importers() {
    static auto* const node = [] {
        const auto made = std::make_shared<TestNode>(
            SettingValues{{"importers", fresh_folder()}, {"import-folder", fresh_folder()}, {"importer-seconds", "2"}});
        keep_until_the_end(made);
        return made.get();
    }();
    return *node;
}

std::filesystem::path importer_folder(const std::string& setting) {
    return node_with_importers().settings.at(setting);
}

/// A plug-in with one text parameter, whose `run` is that shell script.
void install_importer(const std::string& name, std::string_view run) {
    const auto path = importer_folder("importers") / name;
    write_file(path, fmt::format(R"(#!/bin/sh
if [ "$1" = describe ]; then echo '{{"name": "{}", "parameters": [{{"name": "word"}}]}}'; exit; fi
{}
)",
                                 name, run));
    std::filesystem::permissions(path, std::filesystem::perms::owner_all);
}

Answer classic_import_call(Client& admin, std::string method, std::string_view target, std::string body = "") {
    return node_with_importers().anonymous().send({.method = std::move(method),
                                                   .target = fmt::format("/api/imports{}", target),
                                                   .headers = {{"token", admin.token()}},
                                                   .body = std::move(body)});
}

Answer classic_import_of(Client& admin, std::string_view importer, const std::string& path) {
    return classic_import_call(admin, "POST", fmt::format("?pathOfDll=Importers%5C{}.dll", importer),
                               Json::list({{{"name", "path"}, {"type", "file"}, {"value", path}}}).dump());
}

Json classic_import_row(const Json& spot) {
    return {{"name", "Mar"},
            {"description", "Quiet"},
            {"quantityOfStars", 3},
            {"address", "Calle 2"},
            {"images", Json::list({"a.jpg"})},
            {"pricePerNight", 80},
            {"touristSpot", {{"id", spot["id"]}}}};
}

}  // namespace

TEST_CASE("the example importer is listed as soon as it is installed, and reads a database") {
    auto admin = node_with_importers().admin();
    CHECK_FALSE(admin.get("/importers").body.contains("sqlite"));
    std::filesystem::copy(source_path("workflows/imports/examples/sqlite"), importer_folder("importers"));
    CHECK(admin.get("/importers").body.contains(R"("name":"database","type":"file","required":true)"));

    const auto database = fresh_folder() / "old.db";
    REQUIRE(run_program({"python3", "-c",
                         "import sqlite3, sys; sqlite3.connect(sys.argv[1]).executescript(sys.stdin.read())", database},
                        {},
                        "CREATE TABLE hoteles (id, nombre, estrellas); INSERT INTO hoteles VALUES (9007199254740993, "
                        "'La Cabaña', 4);")
                .status == 0);
    const auto spot = admin.spot()["id"];
    const auto report = imported(admin, "lodgings", read_file(database),
                                 {{"importer", "sqlite"}, {"param", "table=hoteles"}, {"spot", spot.str()}});
    CHECK(counts_of(report) == "1 0 0 0");
    const auto made = admin.get("/lodgings", {{"spot", spot}}).expect(200)["items"][0];
    CHECK(made["name"] == "La Cabaña");
    CHECK(made["reference"] == "9007199254740993");

    const auto job = start_import(admin, "lodgings", read_file(database), {{"importer", "sqlite"}}).expect(202);
    CHECK(ended_import(admin, job)["error"]["detail"].str().contains("status 1: the database has no such table"));
    CHECK(start_import(admin, "lodgings", "", {{"importer", "sqlite"}, {"param", "database=old.db"}}).verdict() ==
          "400 invalid_request body param");
}

TEST_CASE("a request names no program, and a parameter stays text") {
    auto admin = node_with_importers().admin();
    install_importer("echo",
                     R"(jq --compact-output '{name: .parameters.word, description: (env | keys | join(" "))}')");
    for (const auto& name : {std::string("../echo"), (importer_folder("importers") / "echo").string()}) {
        CHECK(start_import(admin, "lodgings", "", {{"importer", name}}).verdict() == "400 invalid_request importer");
    }
    const auto spot = admin.spot()["id"];
    imported(admin, "lodgings", "", {{"importer", "echo"}, {"param", "word=$(echo a); \"b\"=c"}, {"spot", spot.str()}});
    const auto made = admin.get("/lodgings", {{"spot", spot}}).expect(200)["items"][0];
    CHECK(made["name"] == "$(echo a); \"b\"=c");
    CHECK_FALSE(made["description"].str().contains("POSADA"));

    auto manager = admin.staff({{"role", "manager"}, {"lodgingIds", Json::list({made["id"]})}});
    CHECK(start_import(manager, "reservations", "", {{"importer", "echo"}}).verdict() == "403 forbidden");
}

TEST_CASE("an importer that crashes, hangs, floods or babbles fails only its own import") {
    auto admin = node_with_importers().admin();
    const auto spot = admin.spot()["id"];
    const std::vector<std::pair<std::string, std::string>> cases{
        {"echo secret >&2; kill -KILL $$", "was ended by signal 9. Nothing"},
        {"sleep 60", "ran for more than 2 s"},
        {"head -c 210000000 /dev/zero >&2; sleep 60", "Nothing was imported"},
        {"echo oops", "not well-formed JSON on line 2"}};
    for (const auto& [script, cause] : cases) {
        install_importer("faulty", R"(echo '{"name": "Sol"}'; )" + script);
        const auto job =
            start_import(admin, "lodgings", "", {{"importer", "faulty"}, {"spot", spot.str()}}).expect(202);
        const auto detail = ended_import(admin, job)["error"]["detail"].str();
        CAPTURE(detail);
        CHECK(detail.contains(cause));
    }
    CHECK(admin.get("/lodgings", {{"spot", spot}}).expect(200)["total"] == 0);

    install_importer("mute\"", "");
    CHECK(admin.get("/importers").body.contains("In its description"));
}

TEST_CASE("the classic routes import the older system's JSON and XML from the import folder") {
    auto admin = node_with_importers().admin();
    const auto spot = admin.spot();
    const auto folder = importer_folder("import-folder");
    CHECK(classic_import_call(admin, "GET", "").expect(200)[1] == "Importador XML");
    CHECK(classic_import_call(admin, "GET", "/theParameterOfDllSelected?pathOfDll=Importers%5CImporterXml.dll")
              .expect(200) == Json::parse(R"([{"name": "pathOfXmlFile", "type": "file", "value": ""}])"));

    write_file(folder / "one.xml",
               fmt::format(R"(<Lodgings><LodgingModelForImport><Name>Sol</Name><Description>Quiet</Description>
        <QuantityOfStars>3</QuantityOfStars><Address>Calle 1</Address><Images><ImagePath>a.jpg</ImagePath><ImagePath>b.jpg</ImagePath></Images>
        <PricePerNight>80.5</PricePerNight><IsAvailable>true</IsAvailable><TouristSpot><Id> {} </Id><Name>Ignored</Name></TouristSpot>
        </LodgingModelForImport></Lodgings>)",
                           spot["id"].str()));
    CHECK(classic_import_of(admin, "ImporterXml", folder / "one.xml").status == 200);
    const auto made = admin.get("/lodgings", {{"spot", spot["id"]}}).expect(200)["items"][0];
    CHECK(made["open"] == true);
    CHECK(made["images"].size() == 2);
    CHECK(
        made["roomTypes"] ==
        Json::parse(
            R"([{"code": "standard", "name": "standard", "units": null, "maxGuests": null, "price": "80.50", "pricing": "per_guest",
                 "roomNames": []}])"));

    const Json new_spot{{"id", "00000000-0000-0000-0000-000000000001"},
                        {"name", unique("Cabo ")},
                        {"description", "Dunes"},
                        {"regionId", spot["regionId"]},
                        {"imagePath", "c.jpg"},
                        {"listOfCategoriesId", spot["categoryIds"]}};
    const Json row{{"name", "Mar"},        {"description", "Quiet"},          {"quantityOfStars", 3},
                   {"address", "Calle 2"}, {"images", Json::list({"a.jpg"})}, {"pricePerNight", 80},
                   {"isAvailable", false}, {"touristSpot", new_spot}};
    const auto bad = row.with({{"name", "Mal"}, {"quantityOfStars", 7}});
    write_file(folder / "some.json", Json::list({row, bad, row.with({{"name", "Río"}})}).dump());
    CHECK(classic_import_of(admin, "ImporterJson", "some.json").expect(400) == Json::list({bad}));
    const auto spots = admin.get("/spots", {{"q", new_spot["name"]}}).expect(200)["items"];
    CHECK(spots.each("image") == Json::list({"c.jpg"}));
    CHECK(admin.get("/lodgings", {{"spot", spots[0]["id"]}}).expect(200)["items"].each("open") ==
          Json::list({false, false}));
}

TEST_CASE("a classic import finds a path with backslashes, but only below the import folder") {
    auto admin = node_with_importers().admin();
    const auto folder = importer_folder("import-folder");
    const auto file = Json::list({classic_import_row(admin.spot())}).dump();
    std::filesystem::create_directory(folder / "june");
    write_file(folder / "june" / "list.json", file);
    CHECK(classic_import_of(admin, "ImporterJson", R"(june\list.json)").status == 200);

    const auto outside = fresh_folder() / "list.json";
    write_file(outside, file);
    auto path = std::filesystem::relative(outside, folder).string();
    std::ranges::replace(path, '/', '\\');
    CHECK(classic_import_of(admin, "ImporterJson", path).status == 400);
}

TEST_CASE("a classic import refuses the rows that the original refuses, and lists them") {
    auto admin = node_with_importers().admin();
    const auto spot = admin.spot();
    admin.lodging({{"spotId", spot["id"]}, {"name", "Taken"}});
    const auto good = classic_import_row(spot).with({{"pricePerNight", 100'000}});
    const Json new_spot{{"name", unique("Cabo ")},
                        {"description", "Dunes"},
                        {"regionId", spot["regionId"]},
                        {"imagePath", "c.jpg"},
                        {"listOfCategoriesId", spot["categoryIds"]}};
    const std::vector<Json> faults{{{"name", "No picture"}, {"images", Json::parse("[]")}},
                                   {{"name", "Dear"}, {"pricePerNight", 100'001}},
                                   {{"name", "No description"}, {"description", ""}},
                                   {{"name", "No address"}, {"address", ""}},
                                   {{"name", "No stars"}, {"quantityOfStars", nullptr}},
                                   {{"name", "TAKEN"}, {"address", "Calle 3"}},
                                   {{"name", "MAR"}, {"address", "Calle 3"}},
                                   {{"name", "Blank spot"}, {"touristSpot", new_spot.with({{"description", ""}})}},
                                   {{"name", "Bare spot"}, {"touristSpot", new_spot.with({{"imagePath", ""}})}}};
    std::vector<Json> rows{good};
    for (const auto& fault : faults) rows.push_back(good.with(fault));
    write_file(importer_folder("import-folder") / "faults.json", Json::list(rows).dump());
    for (int round = 0; round < 2; ++round) {
        CHECK(classic_import_of(admin, "ImporterJson", "faults.json").expect(400).each("name") ==
              Json::list(faults).each("name"));
    }
    CHECK(admin.get("/lodgings", {{"spot", spot["id"]}}).expect(200)["items"].each("name") ==
          Json::list({"Mar", "Taken"}));
    CHECK(admin.get("/spots", {{"q", new_spot["name"]}}).expect(200)["total"] == 0);
}

TEST_CASE("a classic import reads nothing outside the import folder, and no file of the wrong form") {
    auto admin = node_with_importers().admin();
    const auto folder = importer_folder("import-folder");
    const auto spot = admin.spot()["id"];
    const Json row{{"name", "Sol"}, {"touristSpot", {{"id", spot}}}};
    const auto outside = fresh_folder() / "list.json";
    write_file(outside, Json::list({row}).dump());
    std::filesystem::create_symlink(outside, folder / "link.json");
    write_file(folder / "object.json", row.dump());
    write_file(folder / "empty.json", "[]");
    write_file(folder / "cut.json", "[" + row.dump());
    for (const auto& path : std::vector<std::string>{outside, std::filesystem::relative(outside, folder), "link.json",
                                                     "", "object.json", "empty.json", "cut.json"}) {
        CAPTURE(path);
        const auto answer = classic_import_of(admin, "ImporterJson", path);
        CHECK(answer.status == 400);
        CHECK(answer.header("Content-Type").starts_with("text/plain"));
    }
    CHECK(admin.get("/lodgings", {{"spot", spot}}).expect(200)["total"] == 0);
    CHECK(classic_import_of(admin, "Other", "empty.json").status == 500);
    CHECK(classic_import_call(admin, "POST", "?pathOfDll=ImporterJson.dll", "[]").status == 400);
    CHECK(node_with_importers().anonymous().send({.target = "/api/imports"}).status == 401);
}

}  // namespace posada::test
