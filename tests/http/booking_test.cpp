#include <algorithm>
#include <thread>

#include "tests/support/test_node.hpp"

namespace posada::test {

TEST_CASE("a booking is answered with its code, prices, phone and message, and reads back the same") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging({{"phone", "+598 1"}, {"confirmationMessage", "Gate code 1234"}});
    const auto answer = shared_node().anonymous().book(inn, "06-10", "06-12");
    const auto made = answer.expect(201);

    CHECK(made["total"] == "200.00");
    CHECK(made["nights"].each("date") == Json::list({day("06-10"), day("06-11")}));
    CHECK(made["phone"] == "+598 1");
    CHECK(made["confirmationMessage"] == "Gate code 1234");
    CHECK(answer.header("ETag") == "\"1\"");
    CHECK(answer.header("Location") == "/api/v1" + path_of("reservations", made));
    CHECK(admin.as(made["code"]).get("/reservations/mine").expect(200) == made);
    CHECK_FALSE(admin.get(path_of("reservations", made)).expect(200).has("code"));
}

TEST_CASE("clients racing for the last rooms get one each") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging({{"roomTypes", Json::list({room({{"units", 3}})})}});
    std::vector<std::string> verdicts(40);
    {
        std::vector<std::jthread> racers;
        racers.reserve(verdicts.size());
        for (auto& verdict : verdicts) {
            racers.emplace_back([&] { verdict = shared_node().anonymous().book(inn, "06-10", "06-12").verdict(); });
        }
    }
    CHECK(std::ranges::count(verdicts, "201") == 3);
    CHECK(std::ranges::count(verdicts, "409 sold_out") == 37);
    CHECK(admin.offers(inn, "06-11", "06-13").size() == 0);
}

TEST_CASE("expectedTotal refuses a price that has moved") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging();
    CHECK(admin.book(inn, "06-10", "06-12", {{"expectedTotal", "199.99"}}).verdict() == "409 price_changed");
    CHECK(admin.book(inn, "06-10", "06-12", {{"expectedTotal", 200}}).verdict() == "201");
}

TEST_CASE("the history keeps each status with its description") {
    auto admin = shared_node().admin();
    const auto made = admin.book(admin.lodging(), "06-10", "06-12").expect(201);
    CHECK(admin.set_status(made, "pending_payment", {{"description", "Línea 1\n\t\\ \"2\""}}).verdict() == "200");
    const auto history = admin.set_status(made, "accepted").expect(200)["history"];
    CHECK(history.each("status") == Json::list({"created", "pending_payment", "accepted"}));
    CHECK(history.each("description") == Json::list({"", "Línea 1\n\t\\ \"2\"", ""}));
}

TEST_CASE("If-Match guards a change") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging();
    const auto made = admin.book(inn, "06-10", "06-12").expect(201);
    const auto status = path_of("reservations", made, "/status");
    CHECK(admin.call("PUT", status, {{"status", "accepted"}}, {{"If-Match", "\"1\""}}).header("ETag") == "\"2\"");
    CHECK(admin.call("PUT", status, {{"status", "rejected"}}, {{"If-Match", "\"1\""}}).verdict() ==
          "412 precondition_failed");
    CHECK(admin.call("PUT", status, {{"status", "rejected"}}, {{"If-Match", "*"}}).verdict() == "200");

    // Bookings are no change to the lodging.
    const auto lodging = path_of("lodgings", inn);
    CHECK(admin.call("PATCH", lodging, {{"stars", 4}}, {{"If-Match", "\"7\", W/\"1\""}}).verdict() == "200");
    CHECK(admin.call("DELETE", lodging, nullptr, {{"If-Match", "\"1\""}}).verdict() == "412 precondition_failed");
    CHECK(admin.get(lodging).header("ETag") == "\"2\"");
}

TEST_CASE("reservations are listed by check-in, and filtered") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging();
    const auto july = admin.book(inn, "07-01", "07-03").expect(201)["id"];
    const auto june = admin.book(inn, "06-10", "06-12").expect(201);
    CHECK(admin.set_status(june, "cancelled").verdict() == "200");
    const auto listed = [&](const Json& filter) {
        return admin.get("/reservations", filter.with({{"lodging", inn["id"]}})).expect(200);
    };

    CHECK(listed(Json::object())["items"].each("id") == Json::list({june["id"], july}));
    CHECK(listed({{"status", "created"}})["items"].each("id") == Json::list({july}));
    CHECK(listed({{"from", day("06-12")}, {"to", day("07-01")}})["items"].each("id") == Json::list({july}));
    CHECK(listed({{"pageSize", 1}, {"page", 2}})["items"].each("id") == Json::list({july}));
    CHECK(listed({{"pageSize", 1}, {"page", 9}})["total"] == 2);
}

}  // namespace posada::test
