#include <boost/algorithm/string/replace.hpp>

#include "domain/unicode.hpp"
#include "tests/workflows/imports/importing.hpp"
#include "tests/workflows/imports/workbook.hpp"
#include "workflows/imports/files/html_text.hpp"
#include "workflows/imports/files/vocabulary.hpp"

// Files in the shapes that hosts and registers have. tests/fixtures/imports has made-up ones.

namespace posada::test {
namespace {

std::string sample(std::string_view name) {
    return read_file(source_path(fmt::format("tests/fixtures/imports/{}", name)));
}

/// The rows' members, as "A 1|B 2", in order of text.
std::string summary_of(const Json& rows, const std::vector<std::string>& members) {
    std::set<std::string> lines;
    for (const auto& row : rows.items()) {
        std::vector<std::string> values;
        values.reserve(members.size());
        for (const auto& member : members)
            values.push_back(row[member].size() > 0 ? std::to_string(row[member].size()) : row[member].str());
        lines.insert(fmt::format("{}", fmt::join(values, " ")));
    }
    return fmt::format("{}", fmt::join(lines, "|"));
}

/// A lodging with one room, which stands in for the samples' Case House and Case Town.
struct House {
    Client admin = shared_node().admin();
    Json spot = admin.spot();
    Json lodging = admin.lodging({{"name", unique("House")}, {"currency", "EUR"}, {"spotId", spot["id"]}});

    Json job(std::string_view kind, std::string file, cli::Query query = {}) {
        boost::replace_all(file, "Case House", lodging["name"].str());
        if (!file.starts_with("PK")) boost::replace_all(file, "Case Town", spot["name"].str());
        query.emplace_back(kind == "lodgings" ? "spot" : "lodging", (kind == "lodgings" ? spot : lodging)["id"].str());
        return ended_import(admin, start_import(admin, kind, file, query).expect(202));
    }

    /// What is stored after the import, or else its error.
    std::string stays(const std::string& file, const cli::Query& query = {},
                      const std::vector<std::string>& members = {"reference", "status", "total"}) {
        const auto ended = job("reservations", file, query);
        const auto rows = admin.get("/exports/reservations", {{"lodging", lodging["id"]}}).expect(200);
        return (ended["error"] == Json() ? "" : ended["error"]["detail"].str()) + summary_of(rows, members);
    }

    std::string lodgings(const std::string& file, const std::vector<std::string>& members,
                         const cli::Query& query = {}) {
        const auto ended = job("lodgings", file, query);
        auto rows = admin.get("/exports/lodgings", {{"spot", spot["id"]}}).expect(200).items();
        std::erase_if(rows, [&](const Json& row) { return row["id"] == lodging["id"]; });
        return (ended["error"] == Json() ? "" : ended["error"]["detail"].str()) + summary_of(Json::list(rows), members);
    }
};

std::string with_crlf_and_title(const std::string& file) {
    return "\xEF\xBB\xBFMy reservations\r\n\r\n" + boost::replace_all_copy(file, "\n", "\r\n");
}

}  // namespace

TEST_CASE("channels' exports go in untouched, in each language, and a second time change nothing") {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"airbnb-english.csv",
         "AB01 accepted 300.00|AB02 cancelled 0.00|AB03 accepted 1050.50|AB04 accepted 200.00|AB05 cancelled 0.00"},
        {"airbnb-french.csv", "FR01 accepted 310.40|FR02 cancelled 0.00"},
        {"airbnb-spanish.csv", "ES01 accepted 1210.50|ES02 accepted 93.50|ES03 cancelled 0.00"},
        {"airbnb-transactions.csv", "TX01 created 1455.00|TX02 created 291.00"},
        {"cancelled-goes-in-live.csv", "C1 accepted 200.00|C2 cancelled 330.00"},
        {"cancelled-without-total.csv", "T1 accepted 200.00|T2 cancelled 0.00"},
        {"status-other-language.csv", "L1 accepted 200.00|L2 cancelled 0.00|L3 accepted 1210.50|L4 cancelled 95.00"},
        {"whole-row-quoted.csv", "Q1 created 210.50"},
        {"old-excel.xls", "9000000011 accepted 210.50"}};
    for (const auto& each : cases) {
        CAPTURE(each.first);
        House house;
        const auto file = sample(each.first);
        CHECK(house.stays(file) == each.second);
        const auto again =
            house.job("reservations", each.first.ends_with(".csv") ? with_crlf_and_title(file) : file)["report"];
        CHECK(counts_of(again) == fmt::format("0 0 {} 0", split(each.second, '|').size()));
    }
    CHECK(House().stays(sample("airbnb-spanish.csv"), {}, {"adults", "children", "firstName"}) ==
          "1 0 Guest|2 1 Guest");
    CHECK(House().stays(sample("email-with-name.csv"), {}, {"email"}) == "one@example.com");
    CHECK(House().job("reservations", sample("airbnb-transactions.csv"))["report"]["layout"] == "Airbnb transactions");
    CHECK(House().job("reservations", sample("old-excel.xls"))["report"]["fileType"] == "xls");
    CHECK(House().stays(sample("old-excel.xls").substr(0, 2000)).contains("damaged or password-protected"));
}

TEST_CASE("registers and maps go in with their own values") {
    CHECK(House().lodgings(sample("namesakes-merged.csv"), {"address", "stars"}) ==
          "1 rue Une 2|2 rue Deux 4|3 rue Trois 3");
    CHECK(House().lodgings(sample("register-italian.csv"), {"name", "address", "stars"}) ==
          "Albergo Uno Via Prima, 1 3");
    CHECK(House().lodgings(sample("data-row-as-header.csv"), {"name"}) == "Casa Dos|Casa Uno");
    CHECK(House()
              .lodgings("f1,f2,f3\nCasa Uno,Hotel,Alojamientos\nCasa Dos,Casa,Alojamientos\n", {"name"})
              .contains("no column"));
    CHECK(House().lodgings(sample("html-in-text.xml"), {"name", "description"}) ==
          "Hostal Jardín & Mar Quiet rooms.|Ático Uno Bright rooms.");
    for (const auto& query : {cli::Query{}, cli::Query{{"map", "images=multimedia.media.url"}},
                              cli::Query{{"map", "images=multimedia.media"}}})
        CHECK(House().lodgings(sample("one-or-many.xml"), {"name", "images"}, query) ==
              "One Photo Inn 1|Two Photo Inn 2");
    for (const auto& map : {sample("map.kml"), zipped({{"doc.kml", sample("map.kml")}})})
        CHECK(House().lodgings(map, {"name", "address"}) ==
              "Map Inn One Street 1|Map Inn Three Street 3|Map Inn Two Street 2");
    CHECK(House().lodgings(sample("osm.geojson"), {"address", "phone"}) == "42 Example Road +00 000 001");
    CHECK(House().lodgings(
              R"(<osm><node id="1"/><way id="1"><tag k="name" v="Inn"/><tag k="addr:street" v="Rua"/></way></osm>)",
              {"name", "address"}) == "Inn Rua");
    CHECK(House().lodgings(sample("libreoffice.ods"), {"name", "stars"}) == "Sheet Inn 3");
}

TEST_CASE("a file that only numbers its rows does not overwrite the lodgings of another") {
    TestNode node;
    auto admin = node.admin();
    cli::Query query{{"region", "Este"}, {"category", "Playa"}};
    CHECK(counts_of(imported(admin, "lodgings", sample("ids-a.csv"), query)) == "2 0 0 0");
    CHECK(imported(admin, "lodgings", sample("ids-b.csv"), query)["rejected"].dump().contains("is that of North Inn"));
    query.emplace_back("map", "id=");
    CHECK(counts_of(imported(admin, "lodgings", sample("ids-b.csv"), query)) == "1 0 0 0");
    query.back().second = "reference=id";
    CHECK(counts_of(imported(admin, "lodgings", "id,name,city\n2,West Inn,West Town\n", query)) == "0 1 0 0");
}

TEST_CASE("an unused column that seems to matter stops the import until an option settles it") {
    const std::string header = "reference,checkIn,nights,total,Other\n";
    const auto two = [&](std::string_view first, std::string_view second, std::string_view reference = "B") {
        return fmt::format("{}A,2024-01-01,1,10,{}\n{},2024-01-01,1,20,{}\n", header, first, reference, second);
    };
    House house;
    CHECK(house.stays(two("", "storniert"))
              .ends_with(R"(say --map "status=Other". If it does not matter, say --ignore "Other".)"));
    CHECK(house.stays(two("Case House", "Other House")).contains(R"(--map "lodging=Other")"));
    CHECK(house.stays(two("May", "June", "A")).contains("tells row 3 from row 2"));
    CHECK(house.stays(two("", "storniert"), {{"map", "status=Other"}}) == "A created 10.00|B cancelled 20.00");
    CHECK(House().stays(two("", "storniert"), {{"ignore", "other"}}) == "A created 10.00|B created 20.00");
    CHECK(House().stays(two("May", "June", "A"), {{"set", "entryType=reservation"}}) == "A created 30.00");
    CHECK(House().stays(boost::replace_all_copy(two("", "2023-12-01"), "Other", "Cancelled at")) ==
          "A created 10.00|B cancelled 20.00");
    CHECK(House().stays(sample("several-apartments.csv")) == "M1 created 100.00");

    const std::string namesakes = "name,Where\nInn,North\nInn,South\n";
    CHECK(house.job("lodgings", namesakes)["report"]["doubtfulColumns"] == Json::list({"Where"}));
    CHECK(house.lodgings(namesakes, {"address"}, {{"map", "address=Where"}}) == "North|South");
}

TEST_CASE("other programs' habits store no wrong stay") {
    CHECK(House().stays("Ref,Arrival,Check-in,Departure,Check-out,Total\nA,2024-01-01,15:00,2024-01-03,,10\n") ==
          "A created 10.00");
    CHECK(House().stays(
              "Ref,Arrival,Nights,Total,Status,Cancel "
              "date\nA,2024-01-01,1,10,,2023-12-01\nB,2024-01-01,1,-5,cancelled,\nC,2024-01-01,1,10,ok,0000-00-00\n") ==
          "A cancelled 10.00|B cancelled 0.00|C accepted 10.00");
    CHECK(House().stays("Ref,Arrival,Nights,Total,Guest cancelled on\nA,2024-01-01,1,10,2023-12-01\n") ==
          "A cancelled 10.00");
    CHECK(House()
              .stays("Ref,Arrival,Nights,Total,Storniert seit\nA,2024-01-01,1,10,2023-12-01\n")
              .contains("the field cancelled"));
    CHECK(House().stays("Ref,Arrival,Nights,Total,Payment\nA,2024-01-01,1,10,paid\nB,2024-01-02,1,10,pending\n") ==
          "A created 10.00|B created 10.00");
    CHECK(House().stays("Ref,Arrival,Nights,Price (per night)\nA,2024-01-01,3,100\n").contains("known as total"));
    CHECK(House().stays(
              "Buchungsnummer,Gebucht von,Anreise,Abreise,Zimmer,Preis\n1,Guest One,2024-01-01,2024-01-02,3,10\n", {},
              {"rooms", "lastName"}) == "3 One");
    CHECK(House().stays("Ref,Arrival,Nights,Total,Room type\nA,2032-06-01,1,10,\"Double, Double\"\n").empty());
    CHECK(
        House()
            .stays(
                R"([{"ref": "A", "arrival": "2024-01-01", "nights": 1, "room": [{"price": "100"}, {"price": "120"}]}])",
                {{"map", "total=room.price"}})
            .empty());
}

TEST_CASE("a row that is read more fully than before updates its lodging") {
    House house;
    const std::string file = "name,street,postcode,Hausnummer\nInn,Weg,1000,3\nInn,Weg,1000,5\nLodge,Gasse,1000,7\n";
    CHECK(house.lodgings("name,street\nInn,Weg\nLodge,\n", {"name", "address"}) == "Inn Weg|Lodge ");
    CHECK(counts_of(house.job("lodgings", file)["report"]) == "1 2 0 0");
    CHECK(house.lodgings(file, {"name", "address"}) == "Inn Weg 3|Inn Weg 5|Lodge Gasse 7");
}

TEST_CASE("an unknown word is quoted with the option that maps it") {
    House house;
    const std::string file = "reference,checkIn,nights,total,status\nA,2024-01-01,1,10,Peruttu\n";
    const auto report = house.job("reservations", file)["report"];
    CHECK(report["rejected"][0]["errors"]["status"][0].str().ends_with(
        R"(not "Peruttu"; say what that means with --value "status:Peruttu=…")"));
    CHECK(report["unknownValues"].each("value") == Json::list({"Peruttu"}));
    CHECK(house.stays(file, {{"value", "status:PERUTTU=cancelled"}}) == "A cancelled 10.00");
    CHECK(start_import(house.admin, "reservations", file, {{"value", "status:Peruttu=gone"}}).verdict() ==
          "400 invalid_request value");
}

TEST_CASE("a stay of an unknown room type never leaves its room on sale") {
    const auto file = boost::replace_all_copy(sample("unit-type-takes-no-room.csv"), "2028", "2032");
    House house;
    CHECK(house.stays(file, {}, {"roomType"}) == "standard");
    CHECK(house.admin.book(house.lodging, "06-14", "06-16").verdict() == "409 sold_out");

    const Json two_types{{"roomTypes", Json::list({room(), room({{"code", "suite"}})})}};
    CHECK(house.admin.patch(path_of("lodgings", house.lodging), two_types).status == 200);
    CHECK(counts_of(house.job("reservations", file)["report"]) == "0 0 1 0");

    CHECK(house.stays("Ref,Arrival,Nights,Total,Room\nA,2032-06-01,1,10,Suite\n").contains("the field roomType"));
    const auto another = boost::replace_all_copy(file, "9000000021", "9000000022");
    CHECK(house.job("reservations", another)["report"]["rejected"].dump().contains("must be one of standard, suite"));
    CHECK(house.stays(another, {{"value", "roomType:One-Bedroom House=suite"}}, {"roomType"}) == "standard|suite");
}

TEST_CASE("HTML becomes the text that it shows, and other text stays") {
    CHECK(importing::without_html("<p>A&nbsp;&#233;&#x20AC;&#146;</p>\n<P class='x'>B<br/>C") == "A é€’\nB\nC");
    CHECK(importing::without_html("&lt;b&gt;Twice&lt;/b&gt; &amp;amp; more") == "Twice & more");
    for (const auto* plain : {"B&B; R&D <3", "a < b > c", "a<b and c>d", "<none>\n\n&#0; &#x110000; <", "<b"})
        CHECK(importing::without_html(plain) == plain);
}

TEST_CASE("no word of the vocabulary has two meanings") {
    for (const auto* group :
         {"lodgings ", "reservations ", "status ", "entry ", "month ", "stars ", "pricing ", "amenity "}) {
        std::map<std::string, std::string> meanings;
        for (const auto& [section, words] : importing::vocabulary()) {
            if (!section.starts_with(group) || section.ends_with("filler")) continue;
            for (const auto& phrase : words.phrases) {
                CAPTURE(phrase);
                CHECK(meanings.try_emplace(phrase, section).first->second == section);
            }
        }
        CHECK(meanings.size() > 10);
    }
}

}  // namespace posada::test
