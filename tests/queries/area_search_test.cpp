#include <cmath>
#include <numbers>
#include <random>

#include "tests/support/history.hpp"

namespace posada::test {
namespace {

struct ModelPoint {
    double latitude = 0;
    double longitude = 0;
};

/// The angle between two vectors, which shares no formula with the product.
double model_km(ModelPoint one, ModelPoint other) {
    const auto vector_of = [](ModelPoint point) {
        const auto north = point.latitude * std::numbers::pi / 180;
        const auto east = point.longitude * std::numbers::pi / 180;
        return std::array{std::cos(north) * std::cos(east), std::cos(north) * std::sin(east), std::sin(north)};
    };
    const auto [a, b, c] = vector_of(one);
    const auto [x, y, z] = vector_of(other);
    const auto sine = std::hypot((b * z) - (c * y), (c * x) - (a * z), (a * y) - (b * x));
    return 6371.0088 * std::atan2(sine, (a * x) + (b * y) + (c * z));
}

struct ModelArea {
    Json query;
    ModelPoint centre;
    std::function<bool(ModelPoint)> has;
};

struct ModelPlace {
    Json id;
    std::optional<ModelPoint> point;
    int stars = 3;
    bool has_pool = false;
    bool open = true;
    bool booked = false;
};

/// Lodgings and spots that crowd the poles, the date line and the equator, and a plain list of where each should be.
class ModelWorld {
public:
    explicit ModelWorld(TestNode& node) : admin_(node.admin()) {
        while (spots.size() < 12) {
            auto& spot = spots.emplace_back();
            spot.id = admin_.spot(moved(spot))["id"];
        }
        while (inns.size() < 60) add_inn();
    }

    void write() {
        auto& inn = inns[pick(inns.size())];
        const Json lodging{{"id", inn.id}};
        const auto edit = [&](const Json& changes) {
            std::ignore = admin_.patch(path_of("lodgings", lodging), changes).expect(200);
        };
        const auto kind = pick(8);
        if (kind < 2) edit(moved(inn));
        if (kind == 2) edit({{"spotId", spots[pick(spots.size())].id}});
        if (kind == 3) edit({{"open", inn.open = !inn.open}});
        if (kind == 4 && inn.open && !std::exchange(inn.booked, true))
            std::ignore = admin_.book(lodging, "06-10", "06-12").expect(201);
        if (kind == 5) {
            REQUIRE(admin_.remove(path_of("lodgings", lodging, "?cancelReservations=true")).status == 204);
            inns.erase(inns.begin() + (&inn - inns.data()));
        }
        if (kind == 6) add_inn();
        if (kind == 7) {
            auto& spot = spots[pick(spots.size())];
            std::ignore = admin_.patch("/spots/" + spot.id.str(), moved(spot)).expect(200);
        }
    }

    ModelArea circle() {
        const auto centre = point();
        const auto km = std::array{30, 100, 250, 2000, 12'000, 20'000}.at(pick(6));
        return {.query = {{"near", fmt::format("{},{}", centre.latitude, centre.longitude)}, {"radiusKm", km}},
                .centre = centre,
                .has = [=](ModelPoint each) { return model_km(centre, each) <= km; }};
    }

    ModelArea box() {
        const auto one = point();
        const auto other = point();
        const auto south = std::min(one.latitude, other.latitude);
        const auto north = std::max(one.latitude, other.latitude);
        const auto width = other.longitude - one.longitude + (one.longitude > other.longitude ? 360 : 0);
        return {.query = {{"bbox", fmt::format("{},{},{},{}", one.longitude, south, other.longitude, north)}},
                .centre = {.latitude = (south + north) / 2, .longitude = one.longitude + (width / 2)},
                .has = [=](ModelPoint each) {
                    return south <= each.latitude && each.latitude <= north &&
                           std::fmod(each.longitude - one.longitude + 720, 360) <= width;
                }};
    }

    std::size_t pick(std::size_t count) { return random_() % count; }

    std::vector<ModelPlace> spots;
    std::vector<ModelPlace> inns;

private:
    /// It is on a grid of eighths of a degree. So the arithmetic is exact, and points often lie on the edge of a box.
    ModelPoint point() {
        const auto close_to = [&](double middle, double limit) {
            return std::clamp(middle + ((static_cast<double>(pick(21)) - 10) / 8), -limit, limit);
        };
        const auto latitude = close_to(std::array{-89.5, -17.0, 0.0, 65.0, 89.5}.at(pick(5)), 90);
        return {.latitude = latitude, .longitude = close_to(std::array{-179.5, 0.0, 100.0, 179.5}.at(pick(4)), 180)};
    }

    Json moved(ModelPlace& place) {
        place.point = pick(10) == 0 ? std::nullopt : std::optional(point());
        if (!place.point) return {{"latitude", nullptr}, {"longitude", nullptr}};
        return {{"latitude", place.point->latitude}, {"longitude", place.point->longitude}};
    }

    void add_inn() {
        ModelPlace inn{.stars = static_cast<int>(1 + pick(5)), .has_pool = pick(2) == 0};
        const Json fields{{"spotId", spots[pick(spots.size())].id},
                          {"stars", inn.stars},
                          {"amenities", Json::list({"wifi", inn.has_pool ? "pool" : "gym"})}};
        inn.id = admin_.lodging(fields.with(moved(inn)))["id"];
        inns.push_back(inn);
    }

    std::mt19937 random_{11};  // NOLINT(*-random-generator-seed, cert-msc*): a failure must repeat
    Client admin_;
};

/// Checks that the page has exactly the wanted places of the area, the nearest first. It returns how many they are.
int check_page_of_area(const Json& page, const ModelArea& area, const std::vector<ModelPlace>& places,
                       const std::function<bool(const ModelPlace&)>& is_wanted) {
    std::map<std::string, double> expected;
    for (const auto& place : places) {
        if (place.point && area.has(*place.point) && is_wanted(place))
            expected[place.id.str()] = model_km(area.centre, *place.point);
    }
    REQUIRE(page["total"] == static_cast<int>(expected.size()));
    for (double last = 0; const auto& item : page["items"].items()) {
        const auto found = expected.extract((item.has("lodging") ? item["lodging"] : item)["id"].str());
        REQUIRE_FALSE(found.empty());
        REQUIRE(std::abs(std::stod(item["distanceKm"].str()) - found.mapped()) < 0.002);
        REQUIRE(found.mapped() > std::exchange(last, found.mapped()) - 0.002);
    }
    REQUIRE(expected.empty());
    return page["items"].size();
}

/// Three lodgings east of 10, 20: the nearest is the dearest, and the furthest is in another spot.
struct ThreeInnsInARow {
    TestNode node;
    Client admin = node.admin();
    Json spot = admin.spot();
    Json first = inn("First", 20.01, 300, {{"stars", 5}, {"amenities", Json::list({"wifi", "pool"})}});
    Json second = inn("Second", 20.1, 200, {{"amenities", Json::list({"wifi"})}});
    Json third = inn("Third", 20.2, 100, {{"stars", 1}, {"spotId", admin.spot()["id"]}});

    Json inn(const char* name, double longitude, int price, const Json& fields) {
        const Json usual{{"spotId", spot["id"]},
                         {"name", name},
                         {"latitude", 10},
                         {"longitude", longitude},
                         {"roomTypes", Json::list({room({{"price", price}})})}};
        return admin.lodging(usual.with(fields));
    }
    Answer search(const Json& query) {
        return admin.get("/offers", Json{{"checkIn", day("06-10")}, {"checkOut", day("06-11")}}.with(query));
    }
    std::string offered(const Json& query = Json::object()) {
        std::string names;
        for (const auto& offer : search(Json{{"near", "10,20"}}.with(query)).expect(200)["items"].items())
            names += (names.empty() ? "" : " ") + offer["lodging"]["name"].str();
        return names;
    }
};

}  // namespace

TEST_CASE("searches of an area find what a look at every place finds, after any write") {
    TestNode node(SettingValues{{"partitions", "3"}});
    auto guest = node.anonymous();
    auto admin = node.admin();
    ModelWorld world(node);
    int found = 0;
    for (int round = 0; round < 160; ++round) {
        world.write();
        if (round == 80) rebuild_and_wait(admin);
        const auto area = round % 2 == 0 ? world.circle() : world.box();
        const auto in_area = area.query.with({{"pageSize", 200}});
        const bool is_picky = world.pick(3) == 0;
        const auto query =
            is_picky ? in_area.with({{"amenity", "pool,wifi"}, {"minStars", 2}, {"maxStars", 4}}) : in_area;
        const auto stay = query.with({{"checkIn", day("06-10")}, {"checkOut", day("06-12")}});
        const auto is_listed = [&](const ModelPlace& inn) {
            return inn.open && (!is_picky || (inn.has_pool && inn.stars >= 2 && inn.stars <= 4));
        };
        const auto is_free = [&](const ModelPlace& inn) { return is_listed(inn) && !inn.booked; };
        CAPTURE(round);
        CAPTURE(query);
        // The first fills the cache, the second is answered from it, and the third finds its lodgings by SQL.
        for (const auto& search : {stay, stay, stay.with({{"q", "quiet"}})})
            found += check_page_of_area(guest.get("/offers", search).expect(200), area, world.inns, is_free);
        check_page_of_area(guest.get("/lodgings", query).expect(200), area, world.inns, is_listed);
        check_page_of_area(guest.get("/spots", in_area).expect(200), area, world.spots, [](auto&) { return true; });
    }
    CHECK(found > 2000);
    CHECK(run_beside(node, {"verify"}).status == 0);
}

TEST_CASE_FIXTURE(ThreeInnsInARow, "an area combines with the other filters and orders") {
    CHECK(offered() == "First Second Third");
    CHECK(offered({{"radiusKm", 1.5}}) == "First");
    CHECK(offered({{"sort", "price"}}) == "Third Second First");
    CHECK(offered({{"page", 2}, {"pageSize", 2}}) == "Third");
    CHECK(offered({{"spot", spot["id"]}}) == "First Second");
    CHECK(offered({{"lodging", third["id"]}, {"radiusKm", 5}}).empty());
    CHECK(offered({{"amenity", Json::list({"pool", "wifi"})}}) == "First");
    CHECK(offered({{"minTotal", 200}}) == "First Second");
    CHECK(offered({{"minTotal", "100.01"}, {"maxTotal", 200}}) == "Second");
    CHECK(admin.offers(first, "06-10", "06-11", {{"maxStars", 4}}).each("total") == Json::list({"200.00"}));

    const auto offer = search({{"near", "10,20"}}).expect(200)["items"][0];
    CHECK(offer["distanceKm"] == 1.095);
    CHECK(offer["lodging"]["longitude"] == 20.01);
    CHECK(offer["lodging"]["amenities"] == Json::list({"wifi", "pool"}));
    CHECK_FALSE(admin.offers(first, "06-10", "06-11")[0].has("distanceKm"));

    // Only its staff find a closed lodging.
    std::ignore = admin.patch(path_of("lodgings", first), {{"open", false}}).expect(200);
    CHECK(admin.get("/lodgings?near=10,20").expect(200)["total"] == 3);
    CHECK(node.anonymous().get("/lodgings?near=10,20").expect(200)["total"] == 2);
}

TEST_CASE_FIXTURE(ThreeInnsInARow, "a total is never compared with the amounts of several currencies") {
    inn("Fourth", 20.15, 150, {{"currency", "JPY"}});
    for (int time = 0; time < 2; ++time) {
        CHECK(search({{"near", "10,20"}, {"maxTotal", 160}}).expect(400)["errors"]["currency"][0] ==
              "is required with minTotal or maxTotal, since the offers are in JPY, USD");
    }
    CHECK(offered({{"maxTotal", 160}, {"currency", "USD"}}) == "Third");
    CHECK(offered({{"maxTotal", "150.5"}, {"currency", "JPY"}}) == "Fourth");
    CHECK(offered({{"maxTotal", 250}, {"radiusKm", 12}}) == "Second");
}

TEST_CASE_FIXTURE(ThreeInnsInARow, "a warm search of an area is answered from memory, until a rebuild") {
    CHECK(offered() == "First Second Third");
    node.database().script("UPDATE lodgings SET latitude = NULL");
    CHECK(offered() == "First Second Third");
    node.stop();
    node.start();
    auto again = node.admin();
    const Json query{{"near", "10,20"}, {"checkIn", day("06-10")}, {"checkOut", day("06-11")}};
    CHECK(again.get("/offers", query).expect(200)["total"] == 0);
    rebuild_and_wait(again);
    CHECK(eventually([&] { return again.get("/offers", query).expect(200)["total"] == 3; }));
}

TEST_CASE("a wrong area or filter is refused, by its name") {
    auto admin = shared_node().admin();
    const std::vector<std::pair<std::string, std::string>> cases{{"near=10", "near"},
                                                                 {"near=91,0", "near"},
                                                                 {"near=nan,0", "near"},
                                                                 {"radiusKm=5", "near"},
                                                                 {"near=1,2&radiusKm=0", "radiusKm"},
                                                                 {"near=1,2&radiusKm=20001", "radiusKm"},
                                                                 {"near=1,2&bbox=1,2,3,4", "bbox"},
                                                                 {"bbox=1,2,3", "bbox"},
                                                                 {"bbox=1,4,3,2", "bbox"},
                                                                 {"bbox=1,2,181,4", "bbox"},
                                                                 {"amenity=wifi,moat", "amenity[0]"},
                                                                 {"minStars=4&maxStars=3", "maxStars"},
                                                                 {"minTotal=-1", "minTotal"},
                                                                 {"minTotal=2&maxTotal=1", "maxTotal"},
                                                                 {"sort=distance", "sort"}};
    for (const auto& [query, field] : cases) {
        const auto path = fmt::format("/offers?checkIn={}&checkOut={}&{}", day("06-10"), day("06-11"), query);
        CHECK(admin.call("GET", path).verdict() == "400 invalid_request " + field);
    }
    CHECK(admin.get("/spots", {{"radiusKm", 5}}).verdict() == "400 invalid_request near");
    CHECK(admin.get("/lodgings", {{"radiusKm", 5}}).verdict() == "400 invalid_request near");
    CHECK(admin.patch(path_of("spots", admin.spot()), {{"latitude", 1}}).verdict() == "400 invalid_request longitude");
}

}  // namespace posada::test
