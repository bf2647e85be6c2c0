#include <future>

#include "infra/crypto.hpp"
#include "infra/freshness.hpp"
#include "infra/settings.hpp"
#include "infra/vault/secrets.hpp"
#include "infra/worker_pool.hpp"
#include "tests/support/checks.hpp"

namespace posada::test {

TEST_CASE("a read waits only for the writes that touched its topic") {
    const auto written = parsed<Uuid>("00000000-0000-7000-8001-000000000000");
    const auto other = parsed<Uuid>("00000000-0000-7000-8002-000000000000");
    Freshness freshness(2);
    const auto can_read = [&](std::optional<Uuid> topic) {
        return freshness.await(freshness.last_write(topic), {}).has_value();
    };

    freshness.inherited(0, Position(0));
    CHECK_FALSE(can_read(other));  // what partition 1 holds is not known yet
    freshness.inherited(1, Position(3));
    CHECK_FALSE(can_read(other));
    freshness.applied(1, Position(3));
    freshness.written(1, Position(5), {&written, 1});
    CHECK(can_read(other));
    CHECK_FALSE(can_read(written));
    CHECK_FALSE(can_read(std::nullopt));
    freshness.applied(1, Position(5));
    CHECK(can_read(written));
}

TEST_CASE("read models that are still filling are not taken for current, though no writer has spoken yet") {
    Freshness freshness(1);
    freshness.expect(parsed<LogPoint>("0:40"));
    freshness.unreachable(0);
    freshness.applied(0, Position(39));
    CHECK_FALSE(freshness.is_caught_up());
    freshness.applied(0, Position(40));
    CHECK(freshness.is_caught_up());

    freshness.peer_reported(0, Position(50));
    CHECK_FALSE(freshness.is_caught_up());
    freshness.applied(0, Position(50));
    // Later writes, its own among them, hold up only the reads that need them.
    freshness.peer_reported(0, Position(60));
    freshness.written(0, Position(55), {});
    CHECK(freshness.is_caught_up());
    CHECK(freshness.last_write(listings).text() == "0:55");
}

TEST_CASE("a full worker pool turns work away, and finishes what it took") {
    std::promise<void> release;
    std::atomic<int> done = 0;
    {
        WorkerPool pool({.threads = 2, .queued = 3});
        const auto job = [&, released = release.get_future().share()] {
            released.wait();
            ++done;
        };
        for (int taken = 0; taken < 5; ++taken) CHECK(pool.post(job));
        CHECK_FALSE(pool.post(job));
        release.set_value();
    }
    CHECK(done == 5);
}

TEST_CASE("a code opens its reservation under its installation's secret only") {
    const vault::Secrets ours(std::string(32, 'a'));
    const auto id = crypto::new_id<ReservationId>();
    CHECK(ours.reservation_of(ours.code_of(id)) == id);
    CHECK(ours.code_of(id).bits != id.uuid);
    CHECK(vault::Secrets(std::string(32, 'b')).reservation_of(ours.code_of(id)) != id);
}

TEST_CASE("a sealed text opens with its key only") {
    const auto key = crypto::random_bytes(crypto::key_size);
    const auto box = crypto::seal(key, "secret");
    CHECK(crypto::unseal(key, box) == "secret");
    CHECK_FALSE(crypto::unseal(crypto::random_bytes(crypto::key_size), box));
    CHECK_FALSE(crypto::unseal(key, "AAAA"));
}

TEST_CASE("a wrong setting is named, and a secret's value is not shown") {
    const auto wrong =
        make_settings({{"port", "http"}, {"trusted-proxies", "10.0.0.0/33"}, {"admin-password", "hunter2"}});
    CHECK(verdict(wrong) ==
          "invalid_request --admin-password (POSADA_ADMIN_PASSWORD) --port (POSADA_PORT) --trusted-proxies "
          "(POSADA_TRUSTED_PROXIES)");
    CHECK(make_settings({{"smtp-url", "mail.example.com"}, {"public-url", "ftp://x"}, {"ca-file", "/"}})
              .error()
              .errors.by_field()
              .size() == 3);
    CHECK_FALSE(wrong.error().detail.contains("hunter2"));
    CHECK(ok(make_settings({{"kafka-properties", "a.b=1,2; c=x=y"}})).kafka.properties ==
          KafkaProperties{{"a.b", "1,2"}, {"c", "x=y"}});
}

}  // namespace posada::test
