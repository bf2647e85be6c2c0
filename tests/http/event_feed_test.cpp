#include <algorithm>
#include <set>
#include <thread>

#include "tests/support/history.hpp"

namespace posada::test {

TEST_CASE("the cursor of /events neither skips nor repeats while three partitions are written") {
    TestNode node(SettingValues{{"partitions", "3"}});
    auto admin = node.admin();
    std::vector<Json> inns(6);
    for (auto& inn : inns) inn = admin.lodging({{"roomTypes", Json::list({room({{"units", nullptr}})})}});

    std::atomic<int> writing = 6;
    std::vector<std::jthread> writers;
    writers.reserve(inns.size());
    for (const auto& inn : inns) {
        writers.emplace_back([&, client = admin]() mutable {
            for (int n = 0; n < 25; ++n) CHECK(client.book(inn, "06-10", "06-11").status == 201);
            --writing;
        });
    }
    std::vector<Json> followed;
    Json query{{"limit", 7}, {"type", "reservation"}};
    for (bool more = true; more;) {
        more = writing > 0;
        const auto page = admin.get("/events", query).expect(200);
        std::ranges::move(page["items"].items(), std::back_inserter(followed));
        query = query.with({{"cursor", page["cursor"]}});
        more = more || page["items"].size() > 0;
    }

    std::set<std::string> subjects;
    for (const auto& event : followed) subjects.insert(event["subject"].str());
    CHECK(followed.size() == 150);
    CHECK(subjects.size() == 150);
}

TEST_CASE("/events filters by lodging, reservation, type and when things happened") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging();
    const auto made = admin.book(inn, "06-10", "06-12").expect(201);
    std::ignore = admin.set_status(made, "accepted").expect(200);
    import_stays(shared_node(), inn,
                 {{.reference = "1",
                   .check_in = "2020-05-01",
                   .check_out = "2020-05-02",
                   .total = "10",
                   .booked_at = "2020-04-01T00:00:00Z"}});
    const auto types = [&](const Json& filter) {
        std::string names;
        for (const auto& event : all_events(admin, filter.with({{"lodging", inn["id"]}, {"limit", 1}}))) {
            names += event["type"].str().substr(std::string_view("posada").size());
        }
        return names;
    };

    CHECK(types({{"reservation", made["id"]}}) == ".reservation.made.v1.reservation.status_changed.v1");
    CHECK(types({{"type", Json::list({"lodging", "posada.reservation.made.v1"})}}) ==
          ".lodging.registered.v1.reservation.made.v1");
    CHECK(types({{"since", "2020-04-01T00:00:00Z"}, {"until", "2020-04-01T00:00:00Z"}}) == ".reservation.imported.v1");
    CHECK(types({{"since", "2040-01-01T00:00:00Z"}}).empty());

    CHECK(admin.get("/events", {{"type", "reserv"}}).verdict() == "400 invalid_request type");
    CHECK(admin.get("/events", {{"limit", 1001}}).verdict() == "400 invalid_request limit");
    CHECK(admin.get("/events", {{"cursor", "start"}}).verdict() == "400 invalid_request cursor");
    CHECK(admin.get("/events", {{"cursor", "3:1"}}).verdict() == "400 invalid_request cursor");
}

TEST_CASE("events show neither a guest nor a code, and a manager sees only their own lodgings'") {
    auto admin = shared_node().admin();
    const auto own = admin.lodging();
    const auto other = admin.lodging();
    const auto made = admin.book(own, "06-10", "06-12").expect(201);
    const auto elsewhere = admin.book(other, "06-10", "06-12").expect(201);
    auto manager = admin.staff({{"role", "manager"}, {"lodgingIds", Json::list({own["id"]})}});

    const auto seen = Json::list(all_events(manager));
    CHECK(seen.each("subject") == Json::list({own["id"], made["id"]}));
    CHECK_FALSE(seen.dump().contains("guest@example.com"));
    CHECK_FALSE(seen.dump().contains(made["code"].str()));
    CHECK(all_events(manager, {{"reservation", elsewhere["id"]}}).empty());
    CHECK(manager.get("/events", {{"lodging", other["id"]}}).verdict() == "403 forbidden");
    CHECK(manager.get(path_of("lodgings", other, "/timeline")).verdict() == "403 forbidden");
    CHECK(manager.get(path_of("reservations", elsewhere, "/timeline")).verdict() == "403 forbidden");
    CHECK(admin.as(made["code"]).get("/events").verdict() == "403 forbidden");
}

TEST_CASE("a timeline says who did what") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging({{"name", "Casa"}});
    const auto made = shared_node().anonymous().book(inn, "06-10", "06-12").expect(201);
    auto by_key = admin.as(admin.post("/api-keys", {{"name", "Front desk"}, {"role", "admin"}}).expect(201)["key"]);
    std::ignore = by_key.set_status(made, "accepted", {{"description", "Private"}}).expect(200);
    std::ignore = admin.as(made["code"]).set_status(made, "cancelled").expect(200);
    std::ignore = admin.patch(path_of("lodgings", inn), {{"stars", 5}, {"phone", "1"}}).expect(200);
    std::ignore = admin.patch(path_of("lodgings", inn), {{"open", false}}).expect(200);

    const auto steps = admin.get(path_of("reservations", made, "/timeline")).expect(200)["items"];
    CHECK(steps.each("summary") ==
          Json::list({"Booked 1 × standard, 2032-06-10 to 2032-06-12, 200.00 USD",
                      "Changed the status from created to accepted", "Changed the status from accepted to cancelled"}));
    CHECK(steps.each("actor").each("kind") == Json::list({"anonymous", "key", "guest"}));
    CHECK(steps.each("actor").each("name") == Json::list({nullptr, "Front desk", nullptr}));

    const auto path = path_of("lodgings", inn, "/timeline");
    const auto latest = admin.get(path, {{"reverse", true}, {"pageSize", 3}}).expect(200);
    CHECK(latest["total"] == 6);
    CHECK(latest["items"].each("reservationId") == Json::list({nullptr, nullptr, made["id"]}));
    CHECK(latest["items"][0]["actor"]["name"] == "admin@example.com");
    const auto for_analyst = admin.staff({{"role", "analyst"}}).get(path, {{"type", "lodging"}}).expect(200)["items"];
    CHECK(for_analyst.each("summary") == Json::list({"Registered Casa", "Edited stars, phone", "Closed the lodging"}));
    CHECK(for_analyst[0]["actor"]["name"] == nullptr);
    CHECK(admin.get(path_of("reservations", inn, "/timeline")).verdict() == "404 not_found");
    CHECK(admin.get(path_of("lodgings", made, "/timeline")).verdict() == "404 not_found");
}

}  // namespace posada::test
