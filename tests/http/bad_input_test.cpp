#include "tests/support/test_node.hpp"

namespace posada::test {

TEST_CASE("a bad booking hears all its faults at once, and writes nothing") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging();
    const Json errors{{"guests", {{"adults", 1}, {"retirees", -1}}},
                      {"rooms", 1e30},
                      {"hold", "yes"},
                      {"checkin", 1},
                      {"contact", {{"firstName", " "}, {"email", "nobody"}}}};
    CHECK(admin.book(inn, "06-10", "06-10", errors).verdict() ==
          "400 invalid_request checkOut checkin contact.email contact.firstName contact.lastName guests.retirees hold "
          "rooms");
    CHECK(admin.book(inn, "02-30", "03-02").verdict() == "400 invalid_request checkIn");
    CHECK(admin.book(inn, "06-10", "06-11", {{"checkIn", "2020-06-10"}, {"checkOut", "2020-06-11"}, {"rooms", 0}})
              .verdict() == "400 invalid_request checkIn rooms");
    CHECK(admin.get("/events", {{"lodging", inn["id"]}}).expect(200)["items"].size() == 1);
}

TEST_CASE("a body must be JSON of the right kind") {
    auto admin = shared_node().admin();
    const auto answer_to = [&](std::string body, const char* media_type = "application/json; charset=utf-8") {
        return admin
            .send({.method = "POST",
                   .target = "/api/v1/categories",
                   .headers = {{"Content-Type", media_type}},
                   .body = std::move(body)})
            .verdict();
    };
    CHECK(answer_to(fmt::format("\xEF\xBB\xBF{{\"name\": \"{}\"}}", unique("c"))) == "201");
    CHECK(answer_to("name=Surf", "application/x-www-form-urlencoded") == "415 unsupported_media_type");
    CHECK(answer_to(R"({"name": )") == "400 invalid_request body");
    CHECK(answer_to("{\"name\": \"caf\xE9\"}") == "400 invalid_request name");
    CHECK(answer_to("{\"name\": \"a\", \"\xFF\": 1}") == "400 invalid_request \uFFFD");
    CHECK(answer_to(std::string(33, '[')) == "400 invalid_request body");
    CHECK(answer_to(std::string((1U << 20U) + 1, ' ')) == "413 too_large");
}

TEST_CASE("a query string is as strict as a body") {
    auto admin = shared_node().admin();
    const auto answer_to = [&](const char* target) { return admin.call("GET", target).verdict(); };
    CHECK(answer_to("/offers?checkIn=soon&adults=x&sort=cheap&pageSize=201&spto=1") ==
          "400 invalid_request adults checkIn checkOut pageSize sort spto");
    CHECK(answer_to("/offers?checkIn=2032-06-10&checkOut=2032-06-11&children=2") == "400 invalid_request adults");
    CHECK(answer_to("/spots?page=1&page=2&q=a%00b") == "400 invalid_request page q");
    CHECK(answer_to("/spots?q=%zz") == "400 invalid_request request");
    CHECK(answer_to("/spots?q=José+Ignacio&region=") == "200");
    CHECK(answer_to("/lodgings/7") == "404 not_found");
    CHECK(answer_to("/nothing") == "404 not_found");
    const auto wrong_method = admin.call("PUT", "/regions");
    CHECK(wrong_method.verdict() == "405 method_not_allowed");
    CHECK(wrong_method.header("Allow") == "GET, POST");
}

}  // namespace posada::test
