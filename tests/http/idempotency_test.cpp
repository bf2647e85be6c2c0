#include "tests/support/test_node.hpp"

namespace posada::test {
namespace {

http::Headers new_key() {
    return {{"Idempotency-Key", unique("key-")}};
}

}  // namespace

TEST_CASE("a repeat gets the first answer, however the resource has changed since") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging({{"roomTypes", Json::list({room({{"units", 5}})})}});
    const auto booking = Client::booking(inn, "06-10", "06-12");
    const auto booking_key = new_key();
    const auto made = admin.call("POST", "/reservations", booking, booking_key).expect(201);
    const auto status_key = new_key();
    const auto accept = [&] {
        return admin.call("PUT", path_of("reservations", made, "/status"), {{"status", "accepted"}}, status_key);
    };
    const auto accepted = accept().expect(200);
    CHECK(admin.set_status(made, "cancelled").verdict() == "200");

    CHECK(admin.call("POST", "/reservations", Json{{"guests", 0}}.with(booking), booking_key).expect(201) == made);
    CHECK(accept().expect(200) == accepted);
    CHECK(admin.offers(inn, "06-10", "06-12")[0]["options"][0]["unitsLeft"] == 5);
    CHECK(admin.call("POST", "/reservations", booking.with({{"rooms", 1}}), booking_key).verdict() ==
          "422 idempotency_key_reused");
}

TEST_CASE("a key belongs to its caller, and a refusal does not use it up") {
    auto admin = shared_node().admin();
    auto traveller = shared_node().anonymous();
    const auto booking = Client::booking(admin.lodging(), "06-10", "06-12");
    const auto key = new_key();
    CHECK(admin.call("POST", "/reservations", booking, {{"Idempotency-Key", std::string(256, 'k')}}).verdict() ==
          "400 invalid_request Idempotency-Key");
    const auto made = admin.call("POST", "/reservations", booking, key).expect(201);
    CHECK(traveller.call("POST", "/reservations", booking, key).verdict() == "409 sold_out");
    CHECK(admin.set_status(made, "rejected").verdict() == "200");
    CHECK(traveller.call("POST", "/reservations", booking, key).expect(201)["id"] != made["id"]);
}

TEST_CASE("a new lodging's repeat reaches the same partition, even after its spot is retired") {
    auto admin = shared_node().admin();
    const auto spot = admin.spot();
    const Json body{{"spotId", spot["id"]}, {"name", "Casa"}};
    std::vector<std::pair<http::Headers, Json>> firsts;
    for (int each = 0; each < 8; ++each) {
        const auto key = new_key();
        firsts.emplace_back(key, admin.call("POST", "/lodgings", body, key).expect(201));
    }
    CHECK(admin.remove(path_of("spots", spot)).verdict() == "204");
    for (const auto& [key, first] : firsts) {
        CHECK(admin.patch(path_of("lodgings", first), {{"stars", 1}}).verdict() == "200");
        CHECK(admin.call("POST", "/lodgings", body, key).expect(201) == first);
    }
}

TEST_CASE("every kind of write can be repeated") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging();
    const auto twice = [&](const char* method, const std::string& path, const Json& body, int status) {
        CAPTURE(path);
        const auto key = new_key();
        auto first = admin.call(method, path, body, key).expect(status);
        CHECK(admin.call(method, path, body, key).expect(status) == first);
        return first;
    };
    twice("POST", "/categories", {{"name", unique("Category ")}}, 201);
    const auto block =
        twice("POST", path_of("lodgings", inn, "/blocks"), {{"from", day("06-10")}, {"to", day("06-10")}}, 201);
    twice("DELETE", path_of("lodgings", inn, path_of("blocks", block)), nullptr, 204);
    twice("DELETE", path_of("lodgings", inn), nullptr, 204);
    const auto key = twice("POST", "/api-keys", {{"name", "Repeated"}, {"role", "analyst"}}, 201);
    twice("DELETE", path_of("api-keys", key), nullptr, 204);
}

}  // namespace posada::test
