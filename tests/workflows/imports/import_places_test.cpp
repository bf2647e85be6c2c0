#include "tests/workflows/imports/importing.hpp"
#include "workflows/imports/files/points.hpp"
#include "workflows/imports/files/time_of_day.hpp"

namespace posada::test {
namespace {

/// A spot of its own to import lodgings into. The server's time zone is Montevideo's.
struct Town {
    Client admin = shared_node().admin();
    Json spot = admin.spot();
    Json report;

    std::string load(const std::string& file, cli::Query query = {}) {
        query.emplace_back("spot", spot["id"].str());
        report = imported(admin, "lodgings", file, query);
        return counts_of(report);
    }
    Json lodgings() { return admin.get("/lodgings", {{"spot", spot["id"]}}).expect(200)["items"]; }
    void edit(const Json& changes) {
        std::ignore = admin.patch(path_of("lodgings", lodgings()[0]), changes).expect(200);
    }

    /// Each lodging's `LAT,LON` by name, and then the kinds of warning.
    std::string points(const std::string& file, const cli::Query& query = {}) {
        load(file, query);
        std::vector<std::string> words;
        for (const auto& each : lodgings().items())
            words.push_back(each["latitude"] == Json() ? "none"
                                                       : each["latitude"].str() + ',' + each["longitude"].str());
        for (const auto* kind : {"swapped", "projected", "0, 0", "not a latitude"}) {
            if (report["warnings"].dump().contains(kind)) words.emplace_back(kind);
        }
        return fmt::format("{}", fmt::join(words, " "));
    }
};

std::string feature_with(std::string_view geometry) {
    return fmt::format(R"({{"features": [{{"properties": {{"name": "A"}}, "geometry": {}}}]}})", geometry);
}

std::string placemark_with(std::string_view geometry) {
    return fmt::format("<kml><Placemark><name>A</name>{}</Placemark></kml>", geometry);
}

}  // namespace

TEST_CASE("an angle is read as people write it") {
    const auto read = [](std::string_view latitude, std::string_view longitude) {
        const auto point = importing::read_point(latitude, longitude);
        return point ? point->value().text() : "left out";
    };
    CHECK(read("-34,9", "−56.25") == "-34.9,-56.25");
    CHECK(read("34.9° S", "W 56.25") == "-34.9,-56.25");
    CHECK(read("34°54'S", "56° 15′ 0″ W") == "-34.9,-56.25");
    CHECK(read("-0°30'", "+0°0'36\"E") == "-0.5,0.01");
    for (const auto* wrong : {"", "34 54", "34°61'S", "-34 N", "34 W", "34 O", "north", "inf", "-349.123.456"})
        CHECK(read(wrong, "56") == "left out");
}

TEST_CASE("a time of check-in is read as people write it") {
    const auto read = [](std::string_view text) {
        return importing::read_clock_time(text).transform(&ClockTime::text);
    };
    for (const auto* text : {"15:00", "15:00:00", "15", "3 PM", "3:00 p. m.", "15h", "15.00", "15:00 hs", "0.625"})
        CHECK(read(text) == "15:00");
    CHECK(read("9h30") == "09:30");
    for (const auto* wrong : {"", "25:00", "noon", "1500", "15:00 UTC", "15/03/2030"}) CHECK_FALSE(read(wrong));

    const auto opens = [](std::string_view text) {
        return importing::read_opening_time(text).transform(&ClockTime::text);
    };
    for (const auto* text : {"3-8 PM", "3:00 - 8:00 pm", "15:00-02:00", "From 15:00", "desde las 15 hs"})
        CHECK(opens(text) == "15:00");
    CHECK(opens("11-2 pm") == "11:00");
    CHECK(opens("03:00") == "03:00");
    for (const auto* doubtful : {"3", "3-8", "until 22:00"}) CHECK_FALSE(opens(doubtful));
    CHECK(importing::read_closing_time("Hasta las 11") == ClockTime{11 * 60});
}

TEST_CASE("coordinates are imported from maps and from the usual columns") {
    for (const auto& file : std::vector<std::string>{
             "Nombre;Latitud ;Longitud\nA;40,5;-3,25\n", "name,lng,lat\nA,-3.25,40.5\n", "name,X,Y\nA,-3.25,40.5\n",
             "name,GPS\nA,\"40.5, -3.25\"\n", "name;coordenadas\nA;40,5 -3,25\n",
             "name;coordinates\nA;40°30'N 3°15'W\n", "name,coordinates\nA,POINT (-3.25 40.5)\n",
             "name,UTM X,UTM Y,WKT\nA,478800,4483300,POINT (-3.25 40.5)\n",
             R"([{"name": "A", "location": {"lat": 40.5, "lon": -3.25}}])",
             R"([{"name": "A", "location": {"type": "Point", "coordinates": [-3.25, 40.5]}}])",
             R"([{"name": "A", "latlng": [40.5, -3.25]}])",
             feature_with(R"({"type": "Point", "coordinates": [-3.25, 40.5, 600]})"),
             feature_with(R"({"type": "Polygon", "coordinates": [[[-3.5, 40], [-3, 40], [-3, 41], [-3.5, 40]]]})"),
             placemark_with("<Point><coordinates>\n -3.25, 40.5,0 </coordinates></Point>"),
             placemark_with(
                 "<Polygon><LinearRing><coordinates>-3.5,40 -3,41\n-3,40</coordinates></LinearRing></Polygon>"),
             fmt::format(R"(<osm><node id="{}" lat="40.5" lon="-3.25"><tag k="name" v="A"/></node></osm>)",
                         unique("n"))}) {
        CAPTURE(file);
        Town town;
        CHECK(town.points(file) == "40.5,-3.25");
        CHECK(town.load(file) == "0 0 1 0");
    }
}

TEST_CASE("a feature without a geometry leaves the others' places alone") {
    CHECK(Town().points(R"({"features": [{"properties": {"name": "A"}, "geometry": null},
        {"properties": {"name": "B"}, "geometry": {"type": "Point", "coordinates": [-3.25, 40.5]}}]})") ==
          "none 40.5,-3.25");
}

TEST_CASE("swapped, projected and made-up coordinates are left out, with a warning") {
    const std::string header = "name,lat,lon\n";
    CHECK(Town().points(header + "A,139.7,35.7\n") == "none swapped");
    CHECK(Town().points(header + "A,4483300,478800\n") == "none projected");
    CHECK(Town().points(feature_with(R"({"coordinates": [-6251000.5, -4150000.5]})")) == "none projected");
    CHECK(Town().points(header + "A,0,0\nB,,\n") == "none none 0, 0");
    CHECK(Town().points(header + "A,40.5,\n") == "none not a latitude");

    // These are valid either way round. The time zone, the other rows, the spot or its lodgings tell.
    CHECK(Town().points(header + "A,-56.2,-34.9\n") == "none swapped");
    CHECK(Town().points("name,lat,lon,timeZone\nA,-3.7,40.4,Europe/Madrid\n") == "none swapped");
    CHECK(Town().points(header + "A,40.4,-3.7\nB,-3.6,40.3\nC,40.2,-3.5\n") == "40.4,-3.7 none 40.2,-3.5 swapped");
    Town known;
    CHECK(known.points(header + "A,40.4,-3.7\n") == "40.4,-3.7");
    CHECK(known.points(header + "A,-3.7,40.4\nB,-3.6,40.3\n") == "40.4,-3.7 none swapped");
    CHECK(known.points(header + "A,-3.7,40.4\n", {{"map", "latitude=lat"}, {"map", "longitude=lon"}}) ==
          "-3.7,40.4 none");
    const auto at = [](double latitude, double longitude) {
        return Town{.spot = shared_node().admin().spot({{"latitude", latitude}, {"longitude", longitude}})};
    };
    CHECK(at(41, 29).points(header + "A,28.9,41.1\n") == "none swapped");
    CHECK(at(-56, -35).points(header + "A,-56.2,-34.9\n") == "-56.2,-34.9");

    CHECK(Town().points(header + "A,-56.2,-34.9\n", {{"map", "latitude=lon"}, {"map", "longitude=lat"}}) ==
          "-34.9,-56.2");
    CHECK(Town().points(feature_with(R"({"coordinates": [-34.9, -56.2]})"), {{"map", "latLon=geometry.coordinates"}}) ==
          "-34.9,-56.2");
}

TEST_CASE_FIXTURE(Town, "a new spot gets the coordinates of its columns") {
    const auto name = unique("Punta ");
    load(fmt::format("name,spot,spotLatitude,spotLongitude\nA,{},12.5,77.25\n", name),
         {{"region", "Este"}, {"category", "Playa"}});
    CHECK(admin.get("/spots", {{"near", "12.5,77.25"}}).expect(200)["items"].each("name") == Json::list({name}));
}

TEST_CASE_FIXTURE(Town, "amenities are imported from a list, or from a column for each") {
    CHECK(load("name,Servicios,Check-in,Hora de salida\nA,\"Piscina, Wi-Fi; minibar | Parrilla\",14:00-22:00,7-11 am\n",
               {{"value", "amenities:parrilla=restaurant"}}) == "1 0 0 0");
    CHECK(lodgings()[0]["amenities"] == Json::list({"wifi", "pool", "restaurant"}));
    CHECK(lodgings()[0]["checkInTime"] == "14:00");
    CHECK(lodgings()[0]["checkOutTime"] == "11:00");
    CHECK(report["warnings"].dump().contains("An amenity that Posada does not have"));

    CHECK(load("name,hasPool,Mascotas,wheelchair,Spa\nA,no,sí,designated,\n") == "0 1 0 0");
    CHECK(lodgings()[0]["amenities"] == Json::list({"wifi", "pets", "step_free", "restaurant"}));
    CHECK(report["unusedColumns"].size() == 0);

    edit({{"amenities", Json::list({"wifi", "spa"})}});
    load(R"([{"name": "A", "amenities": [{"name": "gym", "value": true}, {"name": "wifi", "value": false}]}])");
    CHECK(lodgings()[0]["amenities"] == Json::list({"spa", "gym"}));
    load("name,amenities\nA,[]\n");
    CHECK(lodgings()[0]["amenities"] == Json::list({"spa"}));
}

TEST_CASE_FIXTURE(Town, "a second import keeps a place that staff have corrected, whole") {
    const auto file = [](std::string_view point, std::string_view amenities) {
        return fmt::format("name,lat,lon,amenities\nA,{},{}\n", point, amenities);
    };
    CHECK(load(file("10,20", "wifi")) == "1 0 0 0");
    edit({{"stars", 4}});
    CHECK(points(file("10,21", "wifi")) == "10,21");
    edit({{"latitude", 11}, {"longitude", 21}});
    CHECK(load(file("10,21", "wifi")) == "0 0 1 0");
    CHECK(points(file("10,22", "spa")) == "11,21");
    CHECK(report["conflicts"][0]["kept"] == Json::list({"coordinates"}));
    CHECK(points("name,phone\nA,111\n") == "11,21");
    CHECK(lodgings()[0]["amenities"] == Json::list({"spa"}));
}

TEST_CASE_FIXTURE(Town, "an export has the place, the amenities and the times, and imports back") {
    // From Montevideo this place looks swapped, which must not matter in an export.
    const Json features{{"latitude", -56.1234567},
                        {"longitude", -34.9},
                        {"amenities", Json::list({"wifi", "ev_charging"})},
                        {"checkInTime", "15:00"},
                        {"checkOutTime", "00:30"}};
    admin.lodging(features.with({{"spotId", spot["id"]}}));
    TestNode elsewhere;
    for (const auto* format : {"csv", "json"}) {
        auto file = admin.get("/exports/lodgings", {{"spot", spot["id"]}, {"format", format}}).body;
        CHECK(load(file) == "0 0 1 0");
        CHECK(report["warnings"].size() == 0);

        auto other = elsewhere.admin();
        imported(other, "lodgings", file, {{"region", "Este"}, {"category", "Playa"}});
        const auto copy = other.get("/lodgings").expect(200)["items"][0];
        CHECK(copy.with(features) == copy);
    }
}

}  // namespace posada::test
