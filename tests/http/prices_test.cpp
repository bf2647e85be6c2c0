#include "domain/unicode.hpp"
#include "tests/support/history.hpp"
#include "tests/workflows/imports/importing.hpp"

namespace posada::test {
namespace {

Json priced_inn(Client& admin) {
    const auto inn = admin.lodging(Json::parse(R"({"country": "UY", "cancellationPolicy": {"refundable": false},
        "roomTypes": [{"code": "standard", "units": 9, "price": 110, "pricing": "per_room"}],
        "ratePlans": [{"code": "bb", "name": "With food", "extras": ["food"], "cancellationPolicy": {"freeDays": 1, "feePercent": 50}},
                      {"code": "week", "name": "Week", "percent": -30, "minStay": 7},
                      {"code": "club", "name": "Club", "percent": -20, "public": false}],
        "extras": [{"code": "food", "name": "Food", "price": 11, "per": "person_night"}],
        "taxes": [{"code": "vat", "name": "VAT", "percent": 10, "included": true, "on": ["room", "food"], "residentsOnly": true},
                  {"code": "levy", "name": "Levy", "amount": 2, "per": "person", "minAge": 16}]})"));
    const Json code{{"code", "Socio"}, {"percent", 50}, {"ratePlans", Json::list({"club"})}, {"maxUses", 2}};
    std::ignore = admin.post(path_of("lodgings", inn, "/promo-codes"), code).expect(201);
    return inn;
}

Json without_contact(const Json& booking) {
    auto body = booking.value();
    std::erase_if(body.children, [](const json::Value& member) { return member.key == "contact"; });
    return body;
}

/// The revenue, extras, taxes and fees of June, by the occupancy report and by the pace report.
std::string june_of(Client& admin, const Json& inn) {
    const Json june{{"lodging", inn["id"]}, {"from", day("06-01")}, {"to", day("06-30")}};
    const auto amounts = [](const Json& row) {
        return fmt::format("{} {} {} {}", row["revenue"].str(), row["extras"].str(), row["taxes"].str(),
                           row["fees"].str());
    };
    const auto by_occupancy =
        amounts(admin.get("/reports/occupancy", june.with({{"by", "total"}})).expect(200)["items"][0]);
    CHECK(amounts(admin.get("/reports/pace", june).expect(200)["items"].items().back()) == by_occupancy);
    return by_occupancy;
}

}  // namespace

TEST_CASE("every plan that a search shows can be quoted and booked at the price shown") {
    auto admin = shared_node().admin();
    auto guest = shared_node().anonymous();
    const auto inn = priced_inn(admin);
    const Json asked{{"adults", 2}, {"age", 15}, {"residence", "AR"}};
    const auto plans_for = [&](Client& client, const Json& query) {
        return client.offers(inn, "06-10", "06-12", asked.with(query))[0]["options"][0]["plans"];
    };
    CHECK(plans_for(guest, Json::object()).each("ratePlan") == Json::list({"base", "bb"}));
    CHECK(plans_for(guest, {{"promoCode", "nonsense"}}) == plans_for(guest, Json::object()));
    CHECK(plans_for(admin, Json::object()).each("ratePlan") == Json::list({"club", "base", "bb"}));
    CHECK(guest.get(path_of("lodgings", inn)).expect(200)["ratePlans"].each("code") == Json::list({"bb", "week"}));

    const auto plans = plans_for(guest, {{"promoCode", "SOCIO"}});
    CHECK(plans.each("total") == Json::list({"84.00", "204.00", "244.00"}));
    for (const auto& plan : plans.items()) {
        auto body = Client::booking(inn, "06-10", "06-12")
                        .with({{"guests", {{"adults", 2}, {"ages", Json::list({15})}}},
                               {"residence", "AR"},
                               {"ratePlan", plan["ratePlan"]},
                               {"expectedTotal", plan["total"]}});
        if (plan.has("promoApplied")) body = body.with({{"promoCode", "socio"}});
        const auto quoted = guest.post("/quotes", without_contact(body)).expect(200);
        const auto made = guest.post("/reservations", body).expect(201);
        CHECK(made.with(quoted) == made);
        CHECK(made["cancellationPolicy"] == plan["cancellationPolicy"]);
        CHECK(guest.as(made["code"]).get("/reservations/mine").expect(200) == made);
    }
}

TEST_CASE("a departure day that is closed hides a stay, also on the first of a month") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging();
    CHECK(admin.offers(inn, "06-29", "07-01").size() == 1);
    const Json rule{{"from", day("07-01")}, {"to", day("07-01")}, {"closedToDeparture", true}};
    CHECK(admin.patch(path_of("lodgings", inn, "/calendar"), rule).expect(200)["items"][0]["closedToDeparture"] ==
          true);
    CHECK(admin.offers(inn, "06-29", "07-01").size() == 0);
    CHECK(admin.offers(inn, "06-29", "07-02").size() == 1);
    const auto why =
        admin.get(path_of("lodgings", inn, "/availability"), {{"checkIn", day("06-29")}, {"checkOut", day("07-01")}});
    CHECK(why.expect(200)["roomTypes"][0]["refusal"] == "departure_closed");
    CHECK(admin.post("/quotes", without_contact(Client::booking(inn, "06-29", "07-01"))).verdict() ==
          "409 departure_closed");
}

TEST_CASE("staff try rules before they save them") {
    auto admin = shared_node().admin();
    const auto inn = priced_inn(admin);
    const auto preview = [&](std::string_view fields) {
        const Json stay{{"checkIn", day("06-10")}, {"checkOut", day("06-11")}, {"guests", {{"adults", 1}}}};
        return admin.post(path_of("lodgings", inn, "/price-preview"), stay.with(Json::parse(fields)));
    };
    CHECK(preview(R"({"ratePlan": "week"})").expect(200)["total"] == "79.00");
    CHECK(preview(R"({"changes": {"taxes": []}, "promo": {"amount": 10}})").expect(200)["total"] == "100.00");
    CHECK(preview(R"({"changes": {"extras": []}})").verdict() ==
          "400 invalid_request changes.ratePlans[0].extras changes.taxes[0].on");
    CHECK(preview(R"({"promo": {"percent": 101}})").verdict() == "400 invalid_request promo.percent");
    CHECK(admin.get(path_of("lodgings", inn)).expect(200)["version"] == 1);
}

TEST_CASE("wrong promo codes are limited wherever they can be tried, and right ones are not") {
    TestNode node(SettingValues{{"rate-burst", "4"}, {"wrong-codes-per-minute", "1"}});
    auto admin = node.admin();
    auto guest = node.anonymous();
    const auto inn = priced_inn(admin);
    const auto made = guest.book(inn, "06-10", "06-12").expect(201);
    const auto quote = [&](Client& client, const char* code) {
        const auto body = without_contact(Client::booking(inn, "06-10", "06-12"));
        return client.post("/quotes", body.with({{"ratePlan", "club"}, {"promoCode", code}})).verdict();
    };
    for (int times = 0; times < 6; ++times) CHECK(quote(guest, "socio") == "200");
    CHECK(quote(guest, "a") == "409 promo_code_not_valid");
    CHECK(guest.book(inn, "06-10", "06-12", {{"promoCode", "b"}}).verdict() == "409 promo_code_not_valid");
    CHECK(guest.as(made["code"]).post(path_of("reservations", made, "/quote"), {{"promoCode", "c"}}).verdict() ==
          "409 promo_code_not_valid");
    CHECK(guest.offers(inn, "06-10", "06-12", {{"promoCode", "d"}}).size() == 1);
    CHECK(quote(guest, "socio") == "429 rate_limited");
    CHECK(quote(admin, "socio") == "200");
    CHECK(guest.as(made["code"]).get("/reservations/mine").verdict() == "200");
    for (const auto& event : all_events(admin)) CHECK_FALSE(ascii_lower(event.dump()).contains("socio"));
}

TEST_CASE("a repeated group gets its first answer, and erasing one member leaves the other") {
    auto admin = shared_node().admin();
    auto guest = shared_node().anonymous();
    const auto inn = priced_inn(admin);
    const Json one{{"guests", {{"adults", 1}}}};
    const Json body{{"lodgingId", inn["id"]},
                    {"checkIn", day("06-10")},
                    {"checkOut", day("06-11")},
                    {"contact", guest_contact()},
                    {"reservations", Json::list({one, one.with({{"ratePlan", "bb"}})})}};
    const http::Headers key{{"Idempotency-Key", unique("group")}};
    const auto group = guest.call("POST", "/reservation-groups", body, key).expect(201);
    CHECK(group["total"] == "235.00");
    std::ignore = admin.patch(path_of("reservations", group["reservations"][1]), {{"ratePlan", "base"}}).expect(200);
    CHECK(guest.call("POST", "/reservation-groups", body, key).expect(201) == group);

    std::ignore = admin.remove(path_of("reservations", group["reservations"][0], "/contact")).expect(204);
    CHECK(admin.get(path_of("reservations", group["reservations"][1])).expect(200)["contact"] == guest_contact());
    CHECK(admin.get("/reservations", {{"group", group["id"]}}).expect(200)["total"] == 2);
    const Json wrong{{"reservations", Json::list({one, {{"guests", {{"adults", 1}, {"ages", Json::list({3})}}}}})}};
    CHECK(guest.post("/reservation-groups", body.with(wrong)).verdict() ==
          "400 invalid_request reservations[1].guests.ages");
}

TEST_CASE("the books keep rooms, extras, taxes and fees apart, through a restart, a rebuild, an export and an import") {
    TestNode node;
    auto admin = node.admin();
    const auto inn = priced_inn(admin);
    const Json as_member{{"ratePlan", "club"}, {"promoCode", "socio"}};
    const auto fed = admin.book(inn, "06-10", "06-12", {{"ratePlan", "bb"}}).expect(201);
    std::ignore = admin.book(inn, "06-30", "07-02", as_member).expect(201);
    const auto cancelled = admin.book(inn, "06-20", "06-21", as_member).expect(201);
    std::ignore = admin.as(cancelled["code"]).set_status(cancelled, "cancelled").expect(200);
    const std::string books = "240.00 20.00 32.00 46.00";
    CHECK(june_of(admin, inn) == books);
    const auto replayed =
        Json::parse(run_beside(node, {"what-if", "--lodging", inn["id"].str(), "--json", "--to", day("06-30")}).out);
    CHECK(replayed["whatIf"]["revenue"][0] ==
          Json{{"currency", "USD"}, {"amount", "240.00"}, {"extras", "20.00"}, {"taxes", "32.00"}, {"fees", "46.00"}});

    node.stop();
    node.start();
    auto again = node.admin();
    rebuild_and_wait(again);
    CHECK(again.book(inn, "06-10", "06-11", as_member).verdict() == "409 promo_code_not_valid");
    CHECK(again.get(path_of("lodgings", inn, "/promo-codes")).expect(200)["items"][0]["uses"] == 2);

    for (const auto* format : {"csv", "json"}) {
        CHECK(counts_of(imported(again, "lodgings", again.get("/exports/lodgings", {{"format", format}}).body)) ==
              "0 0 1 0");
        const auto report =
            imported(again, "reservations", again.get("/exports/reservations", {{"format", format}}).body);
        CHECK(counts_of(report) == "0 0 3 0");
        CHECK(report["warnings"].size() == 0);
    }
    CHECK(june_of(again, inn) == books);

    // A total that a file states is taken as it stands.
    auto stays = again.get("/exports/reservations", {{"format", "csv"}}).body;
    CHECK(stays.contains(",bb,20.00,26.00,"));
    const auto restated = imported(again, "reservations", stays.replace(stays.find(",246.00,"), 8, ",200.00,"));
    CHECK(restated["warnings"].dump().contains("now count as room revenue"));
    CHECK(again.get(path_of("reservations", fed)).expect(200)["breakdown"].each("amount") == Json::list({"200.00"}));
    CHECK(run_beside(node, {"verify"}).status == 0);

    TestNode other;
    auto stranger = other.admin();
    const auto spot = stranger.spot();
    imported(stranger, "lodgings", again.get("/exports/lodgings", {{"format", "csv"}}).body,
             {{"set", "spot=" + spot["id"].str()}});
    const auto copy = stranger.get("/lodgings").expect(200)["items"][0];
    for (const auto* field : {"country", "cancellationPolicy", "ratePlans", "extras", "taxes"})
        CHECK(copy[field] == inn[field]);
}

}  // namespace posada::test
