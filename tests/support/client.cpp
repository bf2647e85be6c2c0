#include "tests/support/client.hpp"

#include "http/openapi/refusals.hpp"
#include "http/routes.hpp"
#include "infra/crypto.hpp"
#include "tests/support/checks.hpp"

namespace posada::test {

namespace {

/// Every test thus also checks that the OpenAPI document lists the refusals that it meets.
void check_refusal_is_documented(const cli::ClientRequest& request, const Answer& answer) {
    const auto target = http::Target::parse(request.target);
    if (answer.status < 400 || answer.status >= 500 || !target || !request.target.starts_with(http::api_prefix)) return;
    if (request.method == "HEAD") return;
    const auto* route = http::match_route(http::routes(), request.method, *target).route;
    const auto problem = answer.json();
    // The server refuses an oversized request before it knows the route.
    if (route == nullptr || problem || problem.error().code == Code::too_large) return;
    CHECK_MESSAGE(http::refusals_of(*route).contains(problem.error().code), std::string(route->method), " ",
                  route->path, " does not list ", to_text(problem.error().code));
}

}  // namespace

Json Answer::expect(int wanted) const {
    if (status != wanted) throw std::runtime_error(fmt::format("wanted {}, got {} {}", wanted, status, body));
    return body.empty() ? Json() : Json::parse(body);
}

std::string Answer::verdict() const {
    const bool is_problem = header("Content-Type") == "application/problem+json";
    return is_problem ? fmt::format("{} {}", status, test::verdict(json())) : std::to_string(status);
}

std::string day(std::string_view month_and_day) {
    return fmt::format("2032-{}", month_and_day);
}

std::string unique(std::string_view prefix) {
    return fmt::format("{}{}", prefix, crypto::to_hex(crypto::random_bytes(5)));
}

Json room(const Json& fields) {
    return Json{{"code", "standard"}, {"units", 1}, {"price", "100.00"}, {"pricing", "per_room"}}.with(fields);
}

Json guest_contact() {
    return {{"firstName", "Huésped"}, {"lastName", "Ñandú"}, {"email", "guest@example.com"}};
}

std::string path_of(std::string_view collection, const Json& resource, std::string_view rest) {
    return fmt::format("/{}/{}{}", collection, resource["id"].str(), rest);
}

Answer Client::send(const cli::ClientRequest& request) {
    Answer answer{ok(api_.send(request))};
    check_refusal_is_documented(request, answer);
    return answer;
}

Answer Client::call(std::string_view method, std::string_view path, const Json& body, http::Headers headers) {
    return send({.method = std::string(method),
                 .target = fmt::format("/api/v1{}", path),
                 .headers = std::move(headers),
                 .body = body == Json() ? "" : body.dump()});
}

Answer Client::get(std::string_view path, const Json& query) {
    cli::Query parameters;
    for (const auto& member : query.value().children) {
        if (member.children.empty()) parameters.emplace_back(member.key, member.text);
        for (const auto& item : member.children) parameters.emplace_back(member.key, item.text);
    }
    return call("GET", cli::with_query(path, parameters));
}

Json Client::spot(const Json& fields) {
    const auto category = post("/categories", {{"name", unique("Category ")}}).expect(201);
    const Json usual{{"name", unique("Spot ")},
                     {"description", "Dunes"},
                     {"image", "https://example.com/spot.jpg"},
                     {"regionId", get("/regions").expect(200)["items"][0]["id"]},
                     {"categoryIds", Json::list({category["id"]})}};
    return post("/spots", usual.with(fields)).expect(201);
}

Json Client::lodging(const Json& fields) {
    const Json usual{{"spotId", fields.has("spotId") ? fields["spotId"] : spot()["id"]},
                     {"name", unique("Casa ")},
                     {"description", "Quiet rooms"},
                     {"stars", 3},
                     {"address", "Calle 1"},
                     {"images", Json::list({"https://example.com/casa.jpg"})},
                     {"roomTypes", Json::list({room()})}};
    return post("/lodgings", usual.with(fields)).expect(201);
}

Client Client::staff(const Json& fields) {
    const auto account =
        Json{{"email", unique("staff") + "@example.com"}, {"password", "a long password"}}.with(fields);
    std::ignore = post("/accounts", account).expect(201);
    return as(post("/sessions", {{"email", account["email"]}, {"password", account["password"]}}).expect(201)["token"]);
}

Json Client::booking(const Json& lodging, std::string_view check_in, std::string_view check_out) {
    return {{"lodgingId", lodging["id"]},
            {"checkIn", day(check_in)},
            {"checkOut", day(check_out)},
            {"guests", {{"adults", 1}}},
            {"contact", guest_contact()}};
}

Answer Client::book(const Json& lodging, std::string_view check_in, std::string_view check_out, const Json& fields) {
    return post("/reservations", booking(lodging, check_in, check_out).with(fields));
}

Answer Client::set_status(const Json& reservation, const char* status, const Json& fields) {
    return call("PUT", path_of("reservations", reservation, "/status"), Json{{"status", status}}.with(fields));
}

Json Client::offers(const Json& lodging, std::string_view check_in, std::string_view check_out, const Json& query) {
    const Json usual{{"spot", lodging["spotId"]}, {"checkIn", day(check_in)}, {"checkOut", day(check_out)}};
    return get("/offers", usual.with(query)).expect(200)["items"];
}

}  // namespace posada::test
