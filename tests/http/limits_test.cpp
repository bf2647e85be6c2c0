#include "http/entity_tag.hpp"
#include "http/public_root.hpp"
#include "http/rate_limiter.hpp"
#include "tests/support/test_node.hpp"

namespace posada::test {

TEST_CASE("a bucket lets a burst through, and then refills at its rate") {
    using namespace std::chrono_literals;
    http::RateLimiter limiter(6, 1min, 3);
    const auto start = http::RateLimiter::Time(1h);
    const auto wait_of = [&](const char* address, std::chrono::seconds later) {
        return limiter.take(parsed<IpAddress>(address), start + later).value_or(0s).count();
    };
    for (int burst = 0; burst < 3; ++burst) CHECK(wait_of("2001:db8::1", 0s) == 0);
    CHECK(wait_of("2001:db8::2", 1s) == 9);
    CHECK(wait_of("2001:db8:0:1::1", 1s) == 0);
    CHECK(wait_of("2001:db8::1", 10s) == 0);
    CHECK(wait_of("2001:db8::1", 10s) == 10);
}

TEST_CASE("X-Forwarded-For is believed only as far as trusted proxies wrote it") {
    const std::vector proxies{parsed<Network>("10.0.0.0/8")};
    const auto client_of = [&](const char* peer, const char* forwarded) {
        return http::client_address({.headers = {{"X-Forwarded-For", forwarded}}, .peer = parsed<IpAddress>(peer)},
                                    proxies)
            .text();
    };
    CHECK(client_of("192.0.2.1", "198.51.100.1") == "192.0.2.1");
    CHECK(client_of("10.0.0.1", "198.51.100.1, 203.0.113.7:4711, 10.9.9.9") == "203.0.113.7");
    CHECK(client_of("10.0.0.1", "[2001:db8::1]:80") == "2001:db8::1");
    CHECK(client_of("10.0.0.1", "198.51.100.1, unknown") == "10.0.0.1");
}

TEST_CASE("the public root is the setting, or else the origin that the request or a trusted proxy names") {
    Settings settings{.trusted_proxies = {parsed<Network>("10.0.0.0/8")}};
    const auto root_of = [&](const char* peer, const http::Headers& headers) {
        return http::public_root({.headers = headers, .peer = parsed<IpAddress>(peer)}, settings);
    };
    const http::Headers proxied{
        {"Host", "[::1]:8080"}, {"X-Forwarded-Host", "other.example, stays.example"}, {"X-Forwarded-Proto", "https"}};
    CHECK(root_of("192.0.2.1", proxied) == "http://[::1]:8080");
    CHECK(root_of("10.0.0.1", proxied) == "https://stays.example");
    CHECK(root_of("192.0.2.1", {{"Host", "user@stays.example/path"}}) == "http://localhost");
    settings.tls_certificate = "certificate.pem";
    CHECK(root_of("192.0.2.1", proxied) == "https://[::1]:8080");
    settings.public_url = "https://example.com/stays/";
    CHECK(root_of("10.0.0.1", proxied) == "https://example.com/stays");
}

TEST_CASE("by default a hundred honest requests get through") {
    TestNode node;
    const auto inn = node.admin().lodging({{"roomTypes", Json::list({room({{"units", nullptr}})})}});
    auto traveller = node.anonymous();
    for (int each = 0; each < 100; ++each) REQUIRE(traveller.book(inn, "06-10", "06-11").verdict() == "201");
}

TEST_CASE("failed logins, wrong codes and anonymous bookings are limited by address") {
    TestNode node(SettingValues{{"rate-burst", "3"},
                                {"logins-per-minute", "1"},
                                {"wrong-codes-per-minute", "1"},
                                {"bookings-per-minute", "1"},
                                {"trusted-proxies", "127.0.0.1"}});
    auto admin = node.admin();
    const auto inn = admin.lodging({{"roomTypes", Json::list({room({{"units", nullptr}})})}});
    const auto booking = Client::booking(inn, "06-10", "06-11");
    const auto check_limit = [&](Client client, const char* method, const char* path, const Json& body, int usual) {
        for (int burst = 0; burst < 3; ++burst) CHECK(client.call(method, path, body).status == usual);
        const auto limited = client.call(method, path, body);
        CHECK(limited.verdict() == "429 rate_limited");
        CHECK(parse_integer<int>(limited.header("Retry-After")) > 0);
        CHECK(client.call(method, path, body, {{"X-Forwarded-For", "192.0.2.1"}}).status == usual);
    };

    auto guest = admin.as(admin.post("/reservations", booking).expect(201)["code"]);
    for (int honest = 0; honest < 5; ++honest) CHECK(guest.get("/reservations/mine").verdict() == "200");
    check_limit(admin.as("guess"), "GET", "/reservations/mine", nullptr, 401);
    CHECK(guest.get("/reservations/mine").verdict() == "429 rate_limited");
    check_limit(node.anonymous(), "POST", "/sessions", {{"email", "admin@example.com"}, {"password", "guess"}}, 401);
    const Json guess{{"email", "admin@example.com"}, {"password", "guess"}};
    CHECK(admin.post("/sessions", guess).verdict() == "429 rate_limited");
    const Json change{{"currentPassword", "guess"}, {"newPassword", "a new password"}};
    CHECK(admin.call("PUT", "/accounts/me/password", change).verdict() == "429 rate_limited");
    check_limit(node.anonymous(), "POST", "/reservations", booking, 201);
    CHECK(admin.post("/reservations", booking).verdict() == "201");
}

TEST_CASE("only configured origins may read answers in a browser") {
    const TestNode node(SettingValues{{"cors-origins", "https://Turismo.example/,localhost"}});
    auto page = node.anonymous();
    const auto allowed = [&](const char* origin) {
        return page.call("GET", "/reservations", nullptr, {{"Origin", origin}}).header("Access-Control-Allow-Origin") ==
               origin;
    };
    CHECK(allowed("https://turismo.example"));
    CHECK(allowed("http://localhost:4200"));
    CHECK_FALSE(allowed("http://localhost.example.com"));
    CHECK_FALSE(allowed("https://turismo.example.com"));
    const auto preflight = page.call("OPTIONS", "/reservations", nullptr,
                                     {{"Origin", "https://turismo.example"},
                                      {"Access-Control-Request-Method", "POST"},
                                      {"Access-Control-Request-Headers", "idempotency-key"}});
    CHECK(preflight.status == 204);
    CHECK(preflight.header("Access-Control-Allow-Headers") == "idempotency-key");
}

TEST_CASE("an ETag is recognised however a compressing proxy has marked it") {
    for (const auto* marked :
         {R"("7")", R"(W/"7")", R"("7-gzip")", R"(W/"7-br")", R"("7"-gzip)", R"("7--gzip")", "7"}) {
        CHECK_MESSAGE(http::entity_tags_in(marked) == std::vector<std::string_view>{"7"}, marked);
    }
    CHECK(http::entity_tags_in(R"("7-other", "8-zstd")") == std::vector<std::string_view>{"7-other", "8"});
}

}  // namespace posada::test
