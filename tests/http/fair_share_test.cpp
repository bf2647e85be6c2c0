#include <future>

#include "http/services.hpp"
#include "tests/workflows/imports/importing.hpp"

// What one caller can take from the others.

namespace posada::test {
namespace {

Json party_in(int rooms) {
    return {{"rooms", rooms}, {"guests", {{"adults", rooms}}}};
}

Json large_inn(Client& admin, const Json& fields = Json::object()) {
    return admin.lodging(Json{{"roomTypes", Json::list({room({{"units", 100}})})}}.with(fields));
}

}  // namespace

TEST_CASE("by default a group can book, and one address cannot take a hotel off sale") {
    TestNode node;
    auto admin = node.admin();
    const auto inn = large_inn(admin);
    auto stranger = node.anonymous();
    CHECK(stranger.book(inn, "02-01", "02-15", party_in(15)).verdict() == "201");

    const auto refused = stranger.book(inn, "03-01", "12-31", party_in(100));
    CHECK(refused.expect(429)["detail"].str().contains("1000 room-nights"));
    CHECK(refused.header("Retry-After") == "86400");
    CHECK(admin.staff({{"role", "analyst"}}).book(inn, "03-01", "12-31", party_in(100)).verdict() ==
          "429 rate_limited");
    CHECK(admin.book(inn, "03-01", "12-31", party_in(100)).verdict() == "201");
}

TEST_CASE("holds and changes count their room-nights, and refusals and retries do not") {
    TestNode node(SettingValues{{"room-nights-per-day", "10"}});
    auto admin = node.admin();
    const auto inn = large_inn(admin);
    auto stranger = node.anonymous();
    CHECK(stranger.book(inn, "06-01", "06-10", {{"expectedTotal", 1}}).verdict() == "409 price_changed");

    const auto request = Client::booking(inn, "06-01", "06-07").with({{"hold", true}});
    const auto held = stranger.call("POST", "/reservations", request, {{"Idempotency-Key", "a"}}).expect(201);
    CHECK(stranger.call("POST", "/reservations", request, {{"Idempotency-Key", "a"}}).expect(201)["id"] == held["id"]);
    CHECK(stranger.post("/reservations", request).verdict() == "429 rate_limited");
    CHECK(stranger.post("/reservations", request.with({{"expectedTotal", 1}})).verdict() == "409 price_changed");

    auto guest = stranger.as(held["code"]);
    const auto path = path_of("reservations", held);
    CHECK(guest.patch(path, party_in(2)).verdict() == "429 rate_limited");
    for (int sent = 0; sent < 2; ++sent)
        CHECK(guest.call("PATCH", path, {{"checkOut", day("06-11")}}, {{"Idempotency-Key", "b"}}).verdict() == "200");
    CHECK(guest.patch(path, {{"checkIn", day("07-01")}, {"checkOut", day("07-11")}}).verdict() == "200");
    CHECK(guest.patch(path, {{"checkOut", day("07-12")}}).verdict() == "429 rate_limited");
    CHECK(admin.patch(path, party_in(50)).verdict() == "200");

    const Json classic{{"name", "A"},
                       {"lastName", "B"},
                       {"email", "guest@example.com"},
                       {"checkIn", day("08-01")},
                       {"checkOut", day("08-02")},
                       {"quantityOfAdult", 1},
                       {"idOfLodgingToReserve", inn["id"]}};
    CHECK(stranger
              .send({.method = "POST",
                     .target = "/api/reserves",
                     .headers = {{"Content-Type", "application/json"}},
                     .body = classic.dump()})
              .status == 429);
}

TEST_CASE("staff cancel a chosen set in one step, which leaves slept nights and other lodgings alone") {
    TestNode node;
    auto admin = node.admin();
    const auto inn = large_inn(admin);
    const auto staying = admin.book(inn, "01-15", "01-20").expect(201);
    const auto coming = admin.book(inn, "06-10", "06-12").expect(201);
    const auto gone = admin.book(inn, "06-10", "06-12").expect(201);
    const auto foreign = admin.book(admin.lodging(), "06-10", "06-12").expect(201);
    CHECK(admin.set_status(gone, "rejected").verdict() == "200");
    node.set_clock("2032-01-17T12:00:00Z");

    auto manager = admin.staff({{"role", "manager"}, {"lodgingIds", Json::list({inn["id"]})}});
    const auto cancel = [&](const std::vector<Json>& chosen, const Json& fields = Json::object()) {
        return manager.post("/cancellations", fields.with({{"reservationIds", Json::list(chosen).each("id")}}));
    };
    CHECK(cancel({coming, foreign}).verdict() == "403 forbidden");
    CHECK(cancel({coming, inn}).verdict() == "400 invalid_request reservationIds");

    const auto report = cancel({coming, staying, coming}, {{"description", "Flooded"}}).expect(200);
    CHECK(report["cancelled"] == Json::list({coming["id"]}));
    CHECK(report["skipped"] == Json::list({{{"id", staying["id"]}, {"reason", "has_past_nights"}}}));
    const auto after = manager.get(path_of("reservations", coming)).expect(200);
    CHECK(after["history"].each("description") == Json::list({"", "Flooded"}));
    CHECK(after["cancellationFee"] == nullptr);

    const auto again = cancel({gone, staying}, {{"correctPast", true}}).expect(200);
    CHECK(again["cancelled"] == Json::list({staying["id"]}));
    CHECK(again["skipped"].each("reason") == Json::list({"not_active"}));
}

TEST_CASE("large searches are charged to the address, and take turns that leave staff and small searches alone") {
    TestNode node(SettingValues{{"search-cost-per-minute", "1000"}, {"trusted-proxies", "127.0.0.1"}});
    auto admin = node.admin();
    std::string file = "name,description,stars,address,images,price\n";
    for (int number = 0; number < 300; ++number) file += fmt::format("Inn {},Quiet,3,Calle 1,/a.png,90\n", number);
    REQUIRE(counts_of(imported(admin, "lodgings", file, {{"spot", admin.spot()["name"].str()}})) == "300 0 0 0");

    const auto year = fmt::format("/offers?checkIn={}&checkOut=2033-01-30", day("02-01"));
    auto stranger = node.anonymous();
    CHECK(stranger.get(year).expect(200)["total"] == 300);
    CHECK(stranger.get(year).verdict() == "429 rate_limited");

    auto& turnstile = node.services().limits.large_public_searches;
    std::vector<Turnstile::Turn> turns;
    std::generate_n(std::back_inserter(turns), std::max(std::thread::hardware_concurrency() / 2, 1U),
                    [&] { return turnstile.enter(); });
    auto waiting = std::async(std::launch::async, [&] {
        return node.anonymous().call("GET", year, nullptr, {{"X-Forwarded-For", "192.0.2.1"}}).verdict();
    });
    CHECK(admin.get(year).verdict() == "200");
    CHECK(stranger.get("/offers", {{"checkIn", day("02-01")}, {"checkOut", day("02-15")}}).verdict() == "200");
    CHECK(waiting.wait_for(std::chrono::seconds(0)) == std::future_status::timeout);
    turns.clear();
    CHECK(waiting.get() == "200");
}

TEST_CASE("a turnstile turns away those beyond its queue, and those who have waited too long") {
    Turnstile no_queue({.inside = 2});
    auto first = no_queue.enter();
    const auto second = no_queue.enter();
    CHECK((first && second && !no_queue.enter()));
    first.reset();
    CHECK(no_queue.enter() != nullptr);

    Turnstile impatient({.inside = 1, .waiting = 1, .max_wait = std::chrono::milliseconds(1)});
    const auto inside = impatient.enter();
    CHECK(impatient.enter() == nullptr);
}

TEST_CASE("when the public has used up its connections, staff and probes go on, and the public is told of overload") {
    TestNode node;
    auto admin = node.admin();
    const auto inn = admin.lodging();
    std::vector<pg::Pool::Lease> taken;
    std::generate_n(std::back_inserter(taken), 12,
                    [&] { return node.services().reads.lease(pg::Pool::Priority::low); });

    CHECK(node.anonymous().get("/lodgings").expect(503)["detail"].str().contains("overloaded"));
    CHECK(node.anonymous().send({.target = "/readyz"}).status == 200);
    CHECK(admin.book(inn, "06-10", "06-12").verdict() == "201");
    CHECK(admin.get("/reservations").verdict() == "200");
}

TEST_CASE("a door code is shown only while the booking stands, whichever way it is asked for") {
    TestNode node;
    auto admin = node.admin();
    const auto inn = large_inn(admin, {{"confirmationMessage", "sesame"}});
    auto stranger = node.anonymous();
    const auto book = [&] {
        return stranger
            .call("POST", "/reservations", Client::booking(inn, "06-10", "06-12"), {{"Idempotency-Key", "a"}})
            .expect(201);
    };
    const auto is_shown_to = [&](const Json& made) {
        const bool classic = stranger.send({.target = "/api/reserves/" + made["code"].str()}).body.contains("sesame");
        CHECK(stranger.as(made["code"]).get("/reservations/mine").body.contains("sesame") == classic);
        return classic;
    };
    const auto made = book();
    CHECK(book()["confirmationMessage"] == "sesame");
    CHECK(stranger.as(made["code"]).set_status(made, "cancelled").verdict() == "200");
    CHECK_FALSE(is_shown_to(made));
    CHECK(book()["confirmationMessage"] == "");

    const auto stay = stranger.book(inn, "01-16", "01-18").expect(201);
    node.set_clock("2032-01-18T20:00:00Z");
    CHECK(is_shown_to(stay));
    node.set_clock("2032-01-19T12:00:00Z");
    CHECK_FALSE(is_shown_to(stay));
}

}  // namespace posada::test
