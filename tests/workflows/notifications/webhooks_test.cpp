#include "http/services.hpp"
#include "infra/crypto.hpp"
#include "projections/read_models.hpp"
#include "tests/support/test_node.hpp"
#include "tests/support/web_receiver.hpp"

namespace posada::test {
namespace {

/// A node that may call the receiver, with a lodging to book.
struct WebhookScene {
    WebReceiver receiver;
    TestNode node;
    Json inn = node.admin().lodging({{"roomTypes", Json::list({room({{"units", 50}})})}});

    explicit WebhookScene(SettingValues settings = {}) : node(with_loopback(std::move(settings))) {}

    static SettingValues with_loopback(SettingValues settings) {
        settings["outbound-allow"] = "127.0.0.1";
        return settings;
    }

    Json subscribe(std::string_view path, const std::vector<Json>& types = {}) {
        return node.admin()
            .post("/webhooks", {{"url", receiver.url(path)}, {"eventTypes", Json::list(types)}})
            .expect(201);
    }
    Json book() { return node.admin().book(inn, "06-10", "06-12").expect(201); }
    Json event(const std::string& path, std::size_t number) { return Json::parse(receiver.request(path, number).body); }

    /// Waits until the newest delivery has had that many attempts.
    Json delivery(const Json& webhook, int attempts) {
        auto admin = node.admin();
        Json items;
        REQUIRE(eventually([&] {
            items = admin.get(path_of("webhooks", webhook, "/deliveries")).expect(200)["items"];
            return items.size() > 0 && items[0]["attempts"].size() >= attempts;
        }));
        return items[0];
    }
};

std::string signature_by(const Json& webhook, const http::Request& request) {
    const auto key = crypto::from_base64(webhook["secret"].str().substr(6)).value();
    const auto content = fmt::format("{}.{}.{}", request.headers.find("webhook-id").value(),
                                     request.headers.find("webhook-timestamp").value(), request.body);
    return "v1," + crypto::to_base64(crypto::hmac_sha256(key, content));
}

}  // namespace

TEST_CASE("a webhook gets the later events of its types, signed, on either log") {
    SettingValues settings;
    SUBCASE("embedded") {}
    SUBCASE("Kafka") {
        settings = TestNode::on_kafka({{"partitions", "3"}});
    }
    WebhookScene scene(settings);
    auto admin = scene.node.admin();
    scene.book();
    const auto all = scene.subscribe("/all");
    scene.subscribe("/statuses", {"reservation.status_changed"});
    const auto made = scene.book();
    CHECK(admin.set_status(made, "cancelled").verdict() == "200");

    const auto events = admin.get("/events", {{"reservation", made["id"]}}).expect(200)["items"];
    CHECK(scene.event("/all", 0) == events[0]);
    CHECK(scene.event("/all", 1) == events[1]);
    CHECK(scene.event("/statuses", 0) == events[1]);

    const auto request = scene.receiver.request("/all", 0);
    CHECK(request.method == "POST");
    CHECK(request.media_type() == "application/json");
    CHECK(request.headers.find("webhook-id") == events[0]["id"].str());
    CHECK(request.headers.find("webhook-signature") == signature_by(all, request));
    CHECK_FALSE(request.body.contains("guest@example.com"));
    CHECK_FALSE(request.body.contains(made["code"].str()));
    CHECK(scene.delivery(all, 1)["status"] == "delivered");
}

TEST_CASE("a delivery is retried under one id for three days, logged, and can be sent again") {
    WebhookScene scene;
    auto admin = scene.node.admin();
    scene.receiver.answer("/", {.status = 503, .headers = {{"Retry-After", "600"}}});
    const auto webhook = scene.subscribe("/");
    scene.book();
    const auto first = scene.delivery(webhook, 1);
    CHECK(first["attempts"][0]["responseStatus"] == 503);
    CHECK(first["nextAttemptAt"].str().starts_with("2032-01-15T12:1"));

    scene.node.set_clock("2032-01-18T11:00:00Z");
    CHECK(scene.delivery(webhook, 2)["status"] == "pending");
    scene.node.set_clock("2032-01-18T13:00:00Z");
    CHECK(scene.delivery(webhook, 3)["status"] == "failed");

    scene.receiver.answer("/", {.status = 200});
    CHECK(admin.post(path_of("webhooks", webhook, "/resend"), nullptr).expect(200)["resent"] == 1);
    CHECK(scene.delivery(webhook, 4)["status"] == "delivered");
    CHECK(admin.post(path_of("webhooks", webhook, "/resend"), nullptr).expect(200)["resent"] == 0);
    const auto path = path_of("webhooks", webhook, path_of("deliveries", first));
    CHECK(admin.post(path + "/resend", nullptr).expect(200)["status"] == "pending");
    scene.delivery(webhook, 5);
    CHECK(admin.get(path).expect(200)["attempts"].each("responseStatus") == Json::list({503, 503, 503, 200, 200}));
    for (const auto& request : scene.receiver.requests("/")) {
        CHECK(request.headers.find("webhook-id") == first["id"].str());
        CHECK(request.headers.find("webhook-signature") == signature_by(webhook, request));
    }
}

TEST_CASE("dead endpoints delay nothing else, and what they missed outlasts a restart") {
    WebhookScene scene;
    scene.receiver.hang("/dead");
    for (int count = 0; count < 10; ++count) scene.subscribe("/dead");
    const auto alive = scene.subscribe("/alive");
    scene.book();
    const auto id = scene.receiver.request("/dead", 9).headers.find("webhook-id");
    for (int count = 0; count < 4; ++count) scene.book();
    std::ignore = scene.receiver.request("/alive", 4);
    CHECK(scene.delivery(alive, 1)["status"] == "delivered");
    CHECK(scene.receiver.requests("/dead").size() == 10);

    scene.node.stop();
    scene.receiver.answer("/dead", {});
    scene.node.start();
    CHECK(scene.receiver.request("/dead", 10).headers.find("webhook-id") == id);
    std::ignore = scene.receiver.request("/dead", 59);
    CHECK(scene.receiver.requests("/alive").size() == 5);
}

TEST_CASE("neither a rebuild nor imported history reaches a webhook") {
    WebhookScene scene;
    const auto webhook = scene.subscribe("/");
    scene.book();
    scene.delivery(webhook, 1);
    scene.node.stop();
    scene.node.database().script(fmt::format("DROP SCHEMA {} CASCADE", projections::live_schema));
    scene.node.start();

    const auto lodging = parsed<LodgingId>(scene.inn["id"].str());
    const Stay stay{.check_in = parsed<Date>(day("07-01")), .check_out = parsed<Date>(day("07-02"))};
    const commands::ImportReservation past{.id = crypto::new_id<ReservationId>(lodging.uuid.shard()),
                                           .lodging_id = lodging,
                                           .reference = "old",
                                           .request = {.stay = stay},
                                           .status = Status::cancelled,
                                           .status_at = parsed<Instant>("2031-05-01T00:00:00Z")};
    CHECK(ok(scene.node.services().commands.execute({.command = past})).facts.size() == 2);
    const auto next = scene.book();
    CHECK(scene.event("/", 1)["subject"] == next["id"]);
}

TEST_CASE("410 disables a webhook, and a new secret signs beside the old one for a day") {
    WebhookScene scene;
    auto admin = scene.node.admin();
    scene.receiver.answer("/old", {.status = 410});
    const auto webhook = scene.subscribe("/old");
    const auto path = path_of("webhooks", webhook);
    const auto refused = scene.book();
    scene.delivery(webhook, 1);
    CHECK(admin.get(path).expect(200)["enabled"] == false);
    CHECK(admin.post(path + "/resend", nullptr).verdict() == "409 not_active");
    scene.book();

    const auto rotated = admin.post(path + "/secret", nullptr).expect(200);
    CHECK(admin.patch(path, {{"url", scene.receiver.url("/new")}, {"enabled", true}}).verdict() == "200");
    CHECK(admin.post(path + "/resend", nullptr).verdict() == "200");
    const auto both = scene.receiver.request("/new", 0);
    CHECK(Json::parse(both.body)["subject"] == refused["id"]);
    CHECK(both.headers.find("webhook-signature") == signature_by(rotated, both) + ' ' + signature_by(webhook, both));

    scene.node.set_clock("2032-01-16T13:00:00Z");
    const auto next = scene.book();
    const auto one = scene.receiver.request("/new", 1);
    CHECK(Json::parse(one.body)["subject"] == next["id"]);
    CHECK(one.headers.find("webhook-signature") == signature_by(rotated, one));
}

TEST_CASE("webhooks are for admins, keep their secret, and do not reach loopback by default") {
    WebReceiver receiver;
    TestNode node;
    auto admin = node.admin();
    const Json wanted{{"url", fmt::format("http://localhost:{}/", receiver.port())}};
    CHECK(admin.staff({{"role", "manager"}}).post("/webhooks", wanted).verdict() == "403 forbidden");
    CHECK(admin.post("/webhooks", {{"url", receiver.url("/")}}).verdict() == "400 invalid_request url");
    CHECK(admin.post("/webhooks", {{"url", "nowhere"}, {"eventTypes", Json::list({"reservation.mad"})}}).verdict() ==
          "400 invalid_request eventTypes[0] url");

    const auto create = [&] { return admin.call("POST", "/webhooks", wanted, {{"Idempotency-Key", "k"}}).expect(201); };
    const auto webhook = create();
    CHECK(create() == webhook);
    CHECK_FALSE(admin.get("/webhooks").body.contains("whsec_"));
    const auto path = path_of("webhooks", webhook);
    CHECK(admin.patch(path, {{"url", receiver.url("/")}}).verdict() == "400 invalid_request url");

    CHECK(admin.post("/categories", {{"name", "Dunes"}}).verdict() == "201");
    CHECK(eventually([&] { return admin.get(path + "/deliveries").body.contains("is not a public address"); }));
    CHECK(receiver.requests("/").empty());
    CHECK(admin.remove(path).verdict() == "204");
    CHECK(admin.get(path + "/deliveries").verdict() == "404 not_found");

    for (int count = 0; count < 100; ++count) REQUIRE(admin.post("/webhooks", wanted).verdict() == "201");
    CHECK(admin.post("/webhooks", wanted).verdict() == "409 limit_reached");
}

}  // namespace posada::test
