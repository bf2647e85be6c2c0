#include <algorithm>
#include <random>

#include "domain/money.hpp"
#include "tests/support/test_node.hpp"

namespace posada::test {
namespace {

/// Lodgings with random room types, calendars and blocks, and random wishes to stay in them.
class RandomMarket {
public:
    explicit RandomMarket(unsigned seed) : random_(seed) {
        const auto* currency = std::array{"USD", "JPY", "KWD"}.at(seed % 3);
        decimals_ = parsed<Currency>(currency).decimals();
        const auto spot = admin.spot()["id"];
        for (int made = 0; made < 4; ++made) {
            const auto& inn =
                inns.emplace_back(admin.lodging({{"spotId", spot},
                                                 {"currency", currency},
                                                 {"bookingWindow", {{"minDays", pick(0, 2)}, {"maxDays", pick(6, 20)}}},
                                                 {"roomTypes", Json::list({room_type("a"), room_type("b")})}}));
            for (int write = 0; write < 4; ++write)
                std::ignore = admin.patch(path_of("lodgings", inn, "/calendar"), calendar_entry()).expect(200);
            admin.post(path_of("lodgings", inn, "/blocks"), nights());
        }
    }

    /// As a query string has it.
    Json wish() {
        const int first = pick(15, 25);
        return {{"checkIn", january(first)}, {"checkOut", january(first + pick(1, 4))},
                {"rooms", pick(1, 2)},       {"adults", pick(1, 2)},
                {"children", pick(0, 1)},    {"babies", pick(0, 1)},
                {"retirees", pick(1, 2)}};
    }

    Client admin = shared_node().admin();
    std::vector<Json> inns;

private:
    int pick(int from, int to) { return from + static_cast<int>(random_() % static_cast<unsigned>(to - from + 1)); }
    Json maybe(int from, int to) { return pick(0, 2) == 0 ? Json() : Json(pick(from, to)); }
    Json price() { return Money{.minor = pick(1, 9999), .decimals = decimals_}.text(); }
    static std::string january(int date) { return day(fmt::format("01-{}", date)); }

    Json room_type(const char* code) {
        return {{"code", code},
                {"units", maybe(0, 4)},
                {"maxGuests", maybe(2, 5)},
                {"price", price()},
                {"pricing", pick(0, 1) == 0 ? "per_room" : "per_guest"}};
    }
    Json nights() {
        const int first = pick(15, 26);
        return {
            {"roomType", pick(0, 1) == 0 ? "a" : "b"}, {"from", january(first)}, {"to", january(first + pick(0, 4))}};
    }
    Json calendar_entry() {
        return nights().with({{"price", pick(0, 1) == 0 ? Json() : price()},
                              {"units", maybe(0, 4)},
                              {"closed", pick(0, 5) == 0},
                              {"minStay", maybe(1, 2)},
                              {"maxStay", maybe(2, 3)}});
    }

    std::mt19937 random_;
    int decimals_ = 2;
};

Json booking_for(const Json& wish, const Json& inn, const Json& room_type) {
    const Json guests{{"adults", wish["adults"]},
                      {"children", wish["children"]},
                      {"babies", wish["babies"]},
                      {"retirees", wish["retirees"]}};
    return {{"lodgingId", inn["id"]},     {"roomType", room_type},        {"rooms", wish["rooms"]},
            {"checkIn", wish["checkIn"]}, {"checkOut", wish["checkOut"]}, {"guests", guests},
            {"contact", guest_contact()}};
}

/// The total that the offers show for that room type, or null.
Json total_offered(const Json& offers, const Json& inn, const Json& room_type) {
    for (const auto& offer : offers.items()) {
        for (const auto& option : offer["options"].items()) {
            if (offer["lodging"]["id"] == inn["id"] && option["roomType"] == room_type) return option["total"];
        }
    }
    return nullptr;
}

}  // namespace

TEST_CASE("a room type is offered exactly when it can be booked, at the price and in the order shown") {
    std::map<int, int> answers;
    for (unsigned seed = 1; seed <= 6; ++seed) {
        RandomMarket market(seed);
        for (int round = 0; round < 10; ++round) {
            const auto wish = market.wish();
            CAPTURE(seed);
            CAPTURE(wish);
            const auto page = market.admin.get("/offers", wish.with({{"spot", market.inns[0]["spotId"]}})).expect(200);
            CHECK(page["total"] == page["items"].size());
            CHECK(std::ranges::is_sorted(page["items"].items(), {},
                                         [](const Json& offer) { return parsed<Money>(offer["total"].str()); }));
            for (const auto& inn : market.inns) {
                for (const Json room_type : {"a", "b"}) {
                    const auto answer = market.admin.post("/reservations", booking_for(wish, inn, room_type));
                    CHECK(total_offered(page["items"], inn, room_type) ==
                          (answer.status == 201 ? answer.expect(201)["total"] : Json()));
                    ++answers[answer.status];
                }
            }
        }
    }
    CHECK(answers[201] > 50);
    CHECK(answers[409] > 50);
    CHECK(answers.size() == 2);
}

TEST_CASE("offers are sorted and paged by their cheapest free room") {
    auto admin = shared_node().admin();
    const auto spot = admin.spot()["id"];
    const auto inn_with = [&](int stars, const std::vector<Json>& rooms, const char* currency = "USD") {
        return admin.lodging(
            {{"spotId", spot}, {"stars", stars}, {"currency", currency}, {"roomTypes", Json::list(rooms)}});
    };
    const auto mixed = inn_with(2, {room({{"code", "suite"}, {"price", 300}}), room({{"price", 50}})});
    const auto plain = inn_with(5, {room({{"price", 100}, {"units", nullptr}})});
    const auto pesos = inn_with(3, {room({{"price", 1}})}, "UYU");
    const auto order = [&](const Json& query) {
        return admin.offers(mixed, "06-10", "06-12", query).each("lodging").each("id");
    };

    CHECK(order(Json::object()) == Json::list({mixed["id"], plain["id"], pesos["id"]}));
    CHECK(order({{"sort", "stars"}}) == Json::list({plain["id"], pesos["id"], mixed["id"]}));
    CHECK(order({{"currency", "UYU"}}) == Json::list({pesos["id"]}));
    CHECK(admin.book(mixed, "06-11", "06-12", {{"roomType", "standard"}}).verdict() == "201");
    CHECK(order({{"pageSize", 1}, {"page", 2}}) == Json::list({mixed["id"]}));
    CHECK(admin.offers(mixed, "06-10", "06-12")[0]["options"] == Json::parse(R"([{
        "roomType": "standard", "name": "standard", "pricePerNight": "100.00", "total": "200.00", "unitsLeft": null,
        "maxGuests": null, "plans": [{"ratePlan": "base", "name": "Standard rate", "total": "200.00",
                                      "cancellationPolicy": {"freeDays": 0, "feePercent": 0}}]}])"));
}

TEST_CASE("search, like booking, goes by today at the lodging") {
    auto admin = shared_node().admin();
    const auto behind = admin.lodging({{"timeZone", "America/Los_Angeles"}});
    const auto ahead = admin.lodging({{"spotId", behind["spotId"]}, {"timeZone", "Pacific/Auckland"}});
    const Json query{{"spot", behind["spotId"]}, {"checkIn", day("01-15")}, {"checkOut", day("01-17")}};
    const auto page = admin.get("/offers", query).expect(200);
    CHECK(page["items"].each("lodging").each("id") == Json::list({behind["id"]}));
    CHECK(page["total"] == 1);
    CHECK(admin.book(ahead, "01-15", "01-17").verdict() == "400 invalid_request checkIn");
    CHECK(admin.get("/offers", query.with({{"checkIn", day("01-13")}})).verdict() == "400 invalid_request checkIn");
}

}  // namespace posada::test
