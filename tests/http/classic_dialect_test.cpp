#include <random>

#include "http/classic/values.hpp"
#include "tests/http/classic_client.hpp"

namespace posada::test {

TEST_CASE("classic dates: a browser's midnight in any zone is its own day") {
    std::mt19937 random(4);  // NOLINT(*-random-generator-seed, cert-*): a failure must repeat
    for (int i = 0; i < 500; ++i) {
        const auto date = parsed<Date>("2030-01-01") + Days(random() % 2000);
        const std::chrono::minutes east(15 * std::uniform_int_distribution(-11 * 4, 12 * 4)(random));
        const auto sent = to_text(Instant(date - east)).insert(19, ".000");
        CAPTURE(sent);
        CHECK(parsed<http::classic::DateTime>(sent).date == date);
    }
}

TEST_CASE("classic dates: any other spelling gives the date as written") {
    for (const auto* text : {"2031-03-10", "2031-03-10T23:00:00", "2031-03-10T23:00:00Z", "2031-03-10T22:00:00-03:00",
                             "2031-03-10T23:59:59.999Z", "2031-03-10 08:30", "Mon Mar 10 2031", "March 10, 2031",
                             "10 Mar 2031", "3/10/2031", "2031/03/10", "Mon Mar 10 2031 00:00:00 GMT-0300"}) {
        CAPTURE(text);
        CHECK(parsed<http::classic::DateTime>(text).date == parsed<Date>("2031-03-10"));
    }
    for (const auto* text : {"", "soon", "2031-02-30", "2031-03-10T25:00:00", "2031-03-10Tx", "Mar 2031", "Mon",
                             "Invalid Date", "0000-01-01", "99999-01-01", "2031-03-266", "1/1/31"}) {
        CAPTURE(text);
        CHECK_FALSE(http::classic::DateTime::parse(text).has_value());
    }
}

TEST_CASE("classic numbers: floats have a fraction, and means round half to even") {
    using http::classic::as_float;
    using http::classic::mean_score;
    CHECK(as_float(parsed<Money>("80.00")).json == "80.0");
    CHECK(as_float(parsed<Money>("5000")).json == "5000.0");
    CHECK(as_float(parsed<Money>("299.98")).json == "299.98");
    CHECK(as_float(mean_score(33, 8)).json == "4.12");
    CHECK(as_float(mean_score(35, 8)).json == "4.38");
    CHECK(as_float(mean_score(14, 3)).json == "4.67");
    CHECK(as_float(mean_score(0, 0)).json == "0.0");
}

TEST_CASE("classic paths and ids take any case and a trailing slash") {
    Classic anyone;
    const auto region = anyone.get("/REGIONS/").expect(200)[0];
    auto upper = region["id"].str();
    for (char& c : upper) c = static_cast<char>(std::toupper(c));
    CHECK(anyone.get("/Regions/" + upper).expect(200) == region);
    CHECK(alert(anyone.remove("/regions")) == "405 Esa ruta no admite ese método.");
    CHECK(shared_node().anonymous().send({.target = "/swagger"}).header("Location") == "/docs");
}

TEST_CASE("classic errors are text for an alert box, or a JSON string if only JSON is accepted") {
    const auto path = fmt::format("/lodgings/{}", Classic::nobody);
    CHECK(alert(Classic().get(path)) == "404 El hospedaje no existe.");
    CHECK(Classic().raw("GET", path, "", {{"Accept", "application/json"}}).expect(404) == "El hospedaje no existe.");
}

TEST_CASE("what cannot be bound is 400 problem JSON, and a body that is not JSON is 415") {
    Classic anyone;
    const auto problem = anyone.get("/lodgings/seven").expect(400);
    CHECK(problem["status"] == 400);
    CHECK(problem["errors"]["id"].size() == 1);
    CHECK((problem.has("type") && problem.has("title") && problem.has("traceId")));

    for (const auto* body : {"", "{", "[]", "null", R"({"quantityOfAdult": null})", R"({"quantityOfAdult": ""})",
                             R"({"checkIn": "soon"})", R"({"checkIn": null})", R"({"touristSpotIdSearch": ""})"}) {
        CAPTURE(body);
        CHECK(anyone.raw("POST", "/searchOfLodgings", body).expect(400).has("errors"));
    }
    CHECK(anyone.raw("POST", "/searchOfLodgings", "{}", {{"Content-Type", "text/plain"}}).status == 415);
}

TEST_CASE("a missing token is 401 and an unknown one 403, before the body; open routes ignore a stale one") {
    CHECK(alert(Classic().raw("POST", "/lodgings", "{")) == "401 Debe iniciar sesión para realizar esta acción.");
    const auto code = Classic().reserve(Classic::admin().lodging()).expect(201)["id"].str();
    for (const auto& token : {std::string(Classic::nobody), std::string("undefined"), code}) {
        Classic stale(shared_node(), token);
        CHECK(alert(stale.raw("POST", "/lodgings", "{")).starts_with("403 Su sesión no es válida"));
        CHECK(stale.get("/regions").status == 200);
        CHECK(stale.get("/reserves/" + code).status == 200);
    }
}

TEST_CASE("a page on localhost may send the token header, and read refusals") {
    const http::Headers asking{{"Origin", "http://localhost:4200"},
                               {"Access-Control-Request-Method", "PUT"},
                               {"Access-Control-Request-Headers", "content-type,token"}};
    const auto preflight = Classic().raw("OPTIONS", fmt::format("/lodgings/{}", Classic::nobody), "", asking);
    CHECK(preflight.status == 204);
    CHECK(preflight.header("Access-Control-Allow-Headers") == "content-type,token");
    CHECK(Classic().raw("GET", "/users", "", {asking[0]}).header("Access-Control-Allow-Origin") == asking[0].second);
}

}  // namespace posada::test
