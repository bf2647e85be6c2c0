#include <random>

#include "infra/outbound/address_rule.hpp"
#include "infra/outbound/web_client.hpp"
#include "infra/outbound/web_url.hpp"
#include "infra/outbound/webhook_signature.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/environment.hpp"
#include "tests/support/web_receiver.hpp"

namespace posada::test {
namespace {

constexpr outbound::Limits roomy_limits{.time = std::chrono::seconds(20), .bytes = 1000};

bool is_reachable(std::string_view address, const std::vector<Network>& allowed = {}) {
    return outbound::may_reach(parsed<IpAddress>(address), allowed);
}

outbound::WebClient loopback_client() {
    return outbound::WebClient({.allowed = {parsed<Network>("127.0.0.1")}});
}

http::Response redirect_to(const std::string& url) {
    return {.status = 302, .headers = {{"Location", url}}};
}

std::string failure_of(const outbound::WebOutcome& outcome) {
    return outcome ? "none" : outcome.error();
}

}  // namespace

TEST_CASE("the outbound rule refuses every address that is not public") {
    for (const std::string address : {"0.0.0.0",    "0.1.2.3",           "10.0.0.0",         "10.255.255.255",
                                      "100.64.0.1", "127.0.0.1",         "127.255.0.9",      "169.254.0.1",
                                      "172.16.0.0", "172.31.255.255",    "192.0.0.8",        "192.168.1.1",
                                      "198.19.0.1", "224.0.0.1",         "255.255.255.255",  "::",
                                      "::1",        "::127.0.0.1",       "::ffff:127.0.0.1", "::ffff:a00:1",
                                      "fc00::1",    "fd12::1",           "fe80::1",          "fec0::1",
                                      "ff02::1",    "64:ff9b::10.0.0.1", "64:ff9b:1::1",     "2002:7f00:1::",
                                      "2001:0:1::1"}) {
        CAPTURE(address);
        CHECK_FALSE(is_reachable(address));
    }
    for (const std::string address :
         {"9.255.255.255", "11.0.0.0", "100.128.0.0", "169.255.0.0", "172.15.255.255", "172.32.0.0", "192.169.0.0",
          "223.255.255.255", "::ffff:11.0.0.1", "2800:a8::1", "64:ff9b::11.0.0.1"}) {
        CAPTURE(address);
        CHECK(is_reachable(address));
    }
}

TEST_CASE("an allowed network opens that network alone") {
    const std::vector allowed{parsed<Network>("10.1.0.0/16"), parsed<Network>("::1")};
    CHECK(is_reachable("10.1.2.3", allowed));
    CHECK(is_reachable("::ffff:10.1.2.3", allowed));
    CHECK(is_reachable("::1", allowed));
    CHECK_FALSE(is_reachable("10.2.0.0", allowed));
    CHECK_FALSE(is_reachable("127.0.0.1", allowed));
}

TEST_CASE("an IPv4 address is judged the same inside any IPv6 form") {
    std::mt19937 random(5);
    for (int round = 0; round < 500; ++round) {
        const auto bits = static_cast<std::uint32_t>(random());
        const auto groups = fmt::format("{:x}:{:x}", bits >> 16U, bits & 0xFFFFU);
        CAPTURE(groups);
        const bool plain = is_reachable(parsed<IpAddress>("::ffff:" + groups).text());
        CHECK(is_reachable("64:ff9b::" + groups) == plain);
        CHECK(is_reachable("2002:" + groups + "::1") == plain);
    }
}

TEST_CASE("a web URL is http or https, and a host spelled as an address is judged at once") {
    CHECK(parsed<outbound::WebUrl>(" WEBCAL://example.com/a.ics?k=1 ").text() == "https://example.com/a.ics?k=1");
    for (const std::string text : {"", "http", "example.com", "ftp://example.com", "file:///a", "http://",
                                   "http://a b/", "http://example.com:99999", "http://example.com/\r\nX: y"}) {
        CAPTURE(text);
        CHECK_FALSE(outbound::WebUrl::parse(text).has_value());
    }
    const auto judged = [](std::string_view url) {
        return verdict(outbound::check_literal_address(parsed<outbound::WebUrl>(url), {}));
    };
    CHECK(judged("https://example.com/") == "ok");
    for (const std::string url : {"http://127.0.0.1/", "http://2130706433/", "http://0x7f.1/", "http://[::1]:1/",
                                  "http://example.com@10.0.0.1/", "http://[::ffff:10.0.0.1]/"}) {
        CAPTURE(url);
        CHECK(judged(url) == "invalid_request url");
    }
}

TEST_CASE("a request to loopback is refused however it is named, unless that is allowed") {
    WebReceiver receiver;
    for (const std::string host : {"127.0.0.1", "localhost", "2130706433", "[::ffff:127.0.0.1]"}) {
        CAPTURE(host);
        const auto url = fmt::format("http://{}:{}/", host, receiver.port());
        outbound::WebClient client({});
        CHECK(failure_of(client.get(url, roomy_limits)).contains("is not a public address"));
        CHECK(failure_of(client.post(url, {}, "{}", roomy_limits)).contains("is not a public address"));
    }
    CHECK(receiver.requests("/").empty());
    CHECK(ok(loopback_client().get(fmt::format("http://localhost:{}/", receiver.port()), roomy_limits)).status == 204);
}

TEST_CASE("each redirect is judged, and only so many are followed") {
    WebReceiver receiver;
    WebReceiver out_of_bounds("127.0.0.2");
    const auto file = fresh_folder() / "private";
    write_file(file, "private");
    receiver.answer("/end", {.body = "arrived"});
    receiver.answer("/near", redirect_to("/end"));
    receiver.answer("/away", redirect_to(out_of_bounds.url("/")));
    receiver.answer("/file", redirect_to("file://" + file.string()));
    receiver.answer("/loop", redirect_to("/loop"));

    auto client = loopback_client();
    CHECK(ok(client.get(receiver.url("/near"), roomy_limits)).body == "arrived");
    CHECK(failure_of(client.get(receiver.url("/away"), roomy_limits)).starts_with("127.0.0.2 is not a public address"));
    CHECK(out_of_bounds.requests("/").empty());
    CHECK_FALSE(client.get(receiver.url("/file"), roomy_limits).has_value());
    CHECK_FALSE(client.get(receiver.url("/loop"), roomy_limits).has_value());
    CHECK(receiver.requests("/loop").size() == 1 + outbound::WebClient::max_redirects);
    CHECK(ok(client.post(receiver.url("/near"), {}, "{}", roomy_limits)).status == 302);
}

TEST_CASE("a request has limits of size and time") {
    WebReceiver receiver;
    receiver.answer("/fits", {.body = std::string(1000, 'x')});
    receiver.answer("/endless", {.stream = [] { return http::Chunk{.data = std::string(600, 'x')}; }});
    receiver.hang("/silent");

    auto client = loopback_client();
    CHECK(ok(client.get(receiver.url("/fits"), roomy_limits)).body.size() == 1000);
    CHECK(failure_of(client.get(receiver.url("/endless"), roomy_limits)) == "the answer is over 1000 bytes long");
    CHECK(ok(client.post(receiver.url("/endless"), {}, "{}", roomy_limits)).status == 200);
    CHECK_FALSE(client.get(receiver.url("/silent"), {.time = std::chrono::milliseconds(100), .bytes = 1}).has_value());
}

TEST_CASE("the signature is that of the Standard Webhooks example") {
    // In two parts, so that scanners do not take it for a live secret.
    const std::vector secrets{std::string("whsec_") + "MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw"};
    const auto headers = outbound::signed_headers(secrets, "msg_p5jXN8AQM9LWM0D4loKWxJek",
                                                  Instant(std::chrono::seconds(1614265330)), R"({"test": 2432232314})");
    CHECK(headers == std::vector<std::string>{"webhook-id: msg_p5jXN8AQM9LWM0D4loKWxJek",
                                              "webhook-timestamp: 1614265330",
                                              "webhook-signature: v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE="});
}

}  // namespace posada::test
