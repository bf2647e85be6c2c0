#include <future>

#include "http/call.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/test_node.hpp"

namespace posada::test {
namespace {

template <class AnyCall>
constexpr bool can_wait = requires(AnyCall& call) { call.services; } || requires(AnyCall& call) { call.read({}); };

static_assert(can_wait<http::Call> && !can_wait<http::NonBlockingCall>);

}  // namespace

TEST_CASE("a booking that must wait for a key is made once, and counts once against the rate limit") {
    TestNode node(SettingValues{{"bookings-per-minute", "1"}, {"rate-burst", "2"}});
    const auto inn = node.admin().lodging({{"roomTypes", Json::list({room({{"units", 9}})})}});
    auto guest = node.anonymous();

    // With the table locked, the stock cannot be refilled until the booking has found it empty.
    auto db = node.database();
    std::optional<pg::Transaction> lock(db);
    db.script("LOCK vault.keys");
    while (node.services().keys.take_at_once()) {
    }
    auto waiting = std::async(std::launch::async, [&] { return guest.book(inn, "06-10", "06-12").verdict(); });
    CHECK(waiting.wait_for(std::chrono::milliseconds(100)) == std::future_status::timeout);
    lock.reset();

    CHECK(waiting.get() == "201");
    CHECK(guest.book(inn, "06-10", "06-12").verdict() == "201");
    CHECK(guest.book(inn, "06-10", "06-12").verdict() == "429 rate_limited");
    CHECK(node.admin().get("/reservations").expect(200)["total"] == 2);
}

}  // namespace posada::test
