#include <algorithm>

#include "http/routes.hpp"
#include "tests/support/test_node.hpp"

namespace posada::test {
namespace {

/// Who may call each route, written down a second time: anyone, or g(uest), a(nalyst), m(anager) and A(dmin).
/// A route that is not listed is for admins alone.
const std::map<std::string, std::vector<std::string>> promised_access{
    {"anyone",
     {"GET /site",
      "GET /lodgings/{lodgingId}/availability",
      "GET /regions",
      "GET /categories",
      "GET /spots",
      "GET /spots/{spotId}",
      "GET /lodgings",
      "GET /lodgings/{lodgingId}",
      "GET /offers",
      "GET /lodgings/{lodgingId}/calendar",
      "GET /lodgings/{lodgingId}/reviews",
      "GET /images/{hash}",
      "POST /reservations",
      "POST /reservation-groups",
      "POST /quotes",
      "GET /lodgings/{lodgingId}/payment-options",
      "POST /lodgings/{lodgingId}/payment-notices",
      "POST /code-reminders",
      "POST /sessions",
      "GET /events/schemas",
      "GET /events/schemas/{type}",
      "GET /calendars/{file}"}},
    {"g", {"GET /reservations/mine", "POST /reservations/{reservationId}/review"}},
    {"gmA",
     {"GET /reservations/{reservationId}", "PATCH /reservations/{reservationId}",
      "PUT /reservations/{reservationId}/status", "PATCH /reservations/{reservationId}/contact",
      "POST /reservations/{reservationId}/quote", "GET /reservations/{reservationId}/cancellation",
      "GET /reservations/{reservationId}/review", "GET /reservations/{reservationId}/folio",
      "POST /reservations/{reservationId}/checkout", "GET /invoices/{invoiceId}"}},
    {"amA",
     {"GET /sessions/current", "DELETE /sessions/current", "PUT /accounts/me/password", "GET /events",
      "GET /reports/lodgings", "GET /reports/occupancy", "GET /reports/arrivals", "GET /reports/departures",
      "GET /reports/pace", "GET /timeline", "GET /events/stream", "GET /reservations/{reservationId}/timeline",
      "GET /lodgings/{lodgingId}/timeline", "GET /exports/lodgings", "GET /exports/reservations",
      "GET /reports/takings", "GET /reports/forecast", "GET /reports/forecast/backtest"}},
    {"aA", {"GET /projections"}},
    {"mA",
     {"GET /reservations",
      "PATCH /lodgings/{lodgingId}",
      "PATCH /lodgings/{lodgingId}/calendar",
      "GET /lodgings/{lodgingId}/blocks",
      "POST /lodgings/{lodgingId}/blocks",
      "DELETE /lodgings/{lodgingId}/blocks/{blockId}",
      "GET /lodgings/{lodgingId}/promo-codes",
      "POST /lodgings/{lodgingId}/promo-codes",
      "DELETE /lodgings/{lodgingId}/promo-codes/{code}",
      "POST /lodgings/{lodgingId}/price-preview",
      "PATCH /reviews/{reviewId}",
      "POST /images",
      "DELETE /reservations/{reservationId}/contact",
      "POST /erasures",
      "GET /reservations/{reservationId}/mail",
      "POST /reservations/{reservationId}/mail/resend",
      "POST /cancellations",
      "GET /lodgings/{lodgingId}/rooms",
      "PATCH /lodgings/{lodgingId}/rooms/{name}",
      "GET /invoices",
      "POST /invoices/{invoiceId}/credit-note",
      "POST /reservations/{reservationId}/mail",
      "GET /reservations/{reservationId}/notes",
      "POST /reservations/{reservationId}/notes",
      "PUT /reservations/{reservationId}/rooms",
      "POST /reservations/{reservationId}/check-in",
      "DELETE /reservations/{reservationId}/check-in",
      "POST /reservations/{reservationId}/check-out",
      "DELETE /reservations/{reservationId}/check-out",
      "POST /reservations/{reservationId}/charges",
      "POST /reservations/{reservationId}/payments",
      "POST /reservations/{reservationId}/refunds",
      "GET /lodgings/{lodgingId}/payment-provider",
      "PUT /lodgings/{lodgingId}/payment-provider",
      "DELETE /lodgings/{lodgingId}/payment-provider",
      "POST /lodgings/{lodgingId}/payment-provider/check",
      "GET /payment-problems",
      "DELETE /reservations/{reservationId}/payment-problems/{problemId}",
      "POST /reservations/{reservationId}/invoices",
      "POST /imports/reservations",
      "GET /imports/fields",
      "GET /imports/{importId}",
      "GET /lodgings/{lodgingId}/feeds",
      "POST /lodgings/{lodgingId}/feeds",
      "GET /lodgings/{lodgingId}/feeds/{feedId}",
      "PATCH /lodgings/{lodgingId}/feeds/{feedId}",
      "DELETE /lodgings/{lodgingId}/feeds/{feedId}",
      "PUT /lodgings/{lodgingId}/feeds/{feedId}/calendar",
      "POST /lodgings/{lodgingId}/feeds/{feedId}/sync",
      "GET /lodgings/{lodgingId}/calendar-links",
      "POST /lodgings/{lodgingId}/calendar-links",
      "PATCH /lodgings/{lodgingId}/calendar-links/{linkId}",
      "DELETE /lodgings/{lodgingId}/calendar-links/{linkId}"}},
};

std::string promised_for(const http::Route& route) {
    const auto name = fmt::format("{} {}", route.method, route.path.substr(http::api_prefix.size()));
    for (const auto& [who, names] : promised_access) {
        if (std::ranges::find(names, name) != names.end()) return who;
    }
    return "A";
}

struct KindOfCaller {
    const char* name;
    char letter;
    /// Whether the lodging and the reservation in a path are theirs.
    bool owns;
    Client client;
};

std::string expected_at_gate(const http::Route& route, const KindOfCaller& caller) {
    const auto who = promised_for(route);
    if (caller.letter == '?') return "401";
    if (who == "anyone") return "in";
    if (caller.letter == '-') return "401";
    const bool scoped = route.path.contains("{lodgingId}") || route.path.contains("{reservationId}");
    return who.contains(caller.letter) && (caller.owns || !scoped) ? "in" : "403";
}

}  // namespace

TEST_CASE("every route lets in exactly the callers that it should") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging({{"roomTypes", Json::list({room({{"units", 2}})})}});
    const auto made = admin.book(inn, "06-10", "06-12").expect(201);
    const auto key_for = [&](const Json& fields) {
        return admin.as(admin.post("/api-keys", fields.with({{"name", "Key"}})).expect(201)["key"]);
    };
    const Json running_inn{{"role", "manager"}, {"lodgingIds", Json::list({inn["id"]})}};
    std::vector<KindOfCaller> callers{
        {"nobody", '-', false, shared_node().anonymous()},
        {"an unknown token", '?', false, admin.as("pst_00000000000000000000000000000000")},
        {"a wrong code", '?', false, admin.as("7K3M9-QXT2B-HV84D-0RNC6-WZ5EFA")},
        {"the guest", 'g', true, admin.as(made["code"])},
        {"another guest", 'g', false, admin.as(admin.book(inn, "06-10", "06-12").expect(201)["code"])},
        {"an analyst", 'a', true, admin.staff({{"role", "analyst"}})},
        {"an analyst's key", 'a', true, key_for({{"role", "analyst"}})},
        {"the manager", 'm', true, admin.staff(running_inn)},
        {"the manager's key", 'm', true, key_for(running_inn)},
        {"another manager", 'm', false, admin.staff({{"role", "manager"}})},
        {"an admin", 'A', true, admin},
        {"an admin's key", 'A', true, key_for({{"role", "admin"}})}};

    for (const auto& route : http::routes()) {
        if (!route.path.starts_with(http::api_prefix)) continue;
        std::string target;
        for (const auto& segment : route.segments) {
            const auto& id = (segment == "{reservationId}" ? made : inn)["id"];
            target += '/' + (segment.starts_with('{') ? id.str() : segment);
        }
        for (auto& caller : callers) {
            // The unknown parameter stops a request right behind the gate, so nothing is changed.
            const int status =
                caller.client.send({.method = std::string(route.method), .target = target + "?walk=1"}).status;
            INFO(route.method, " ", route.path, " as ", std::string(caller.name));
            // A calendar link takes any query, since other sites add their own.
            const bool got_in = status == 400 || (status == 404 && route.path.contains("/calendars/"));
            CHECK((got_in ? "in" : std::to_string(status)) == expected_at_gate(route, caller));
        }
    }
}

TEST_CASE("a manager's lists and reports hold their own lodgings only, and an analyst's hold no names") {
    auto admin = shared_node().admin();
    const auto own = admin.lodging();
    const auto other = admin.lodging({{"spotId", own["spotId"]}, {"open", true}});
    const auto stay = admin.book(own, "06-10", "06-12").expect(201);
    const auto foreign = admin.book(other, "06-10", "06-12").expect(201);
    const auto review = admin.as(foreign["code"])
                            .post(path_of("reservations", foreign, "/review"), {{"score", 1}, {"text", "No"}})
                            .expect(201);
    CHECK(admin.patch(path_of("lodgings", other), {{"open", false}}).verdict() == "200");
    auto manager = admin.staff({{"role", "manager"}, {"lodgingIds", Json::list({own["id"]})}});
    const Json june{{"spot", own["spotId"]}, {"from", day("06-01")}, {"to", day("06-30")}};
    const auto only_own = Json::list({own["id"]});

    CHECK(manager.get("/reservations").expect(200)["items"].each("id") == Json::list({stay["id"]}));
    CHECK(manager.get("/lodgings", {{"spot", own["spotId"]}}).expect(200)["items"].each("id") == only_own);
    CHECK(manager.get("/reports/lodgings", june).expect(200)["items"].each("lodgingId") == only_own);
    CHECK(manager.get("/reports/occupancy", june.with({{"by", "total"}})).expect(200)["items"][0]["roomNightsSold"] ==
          2);
    CHECK(manager.get("/reports/arrivals", {{"date", day("06-10")}}).expect(200)["items"].each("lastName") ==
          Json::list({stay["contact"]["lastName"]}));
    CHECK(manager.get("/events").expect(200)["items"].each("subject") == Json::list({own["id"], stay["id"]}));
    CHECK(manager.get("/reservations", {{"lodging", other["id"]}}).verdict() == "403 forbidden");
    CHECK(manager.patch(path_of("reviews", review), {{"hidden", true}}).verdict() == "403 forbidden");

    const auto arrivals =
        admin.staff({{"role", "analyst"}}).get("/reports/arrivals", {{"date", day("06-10")}, {"lodging", own["id"]}});
    CHECK(arrivals.expect(200)["items"].each("lastName") == Json::list({Json()}));
}

}  // namespace posada::test
