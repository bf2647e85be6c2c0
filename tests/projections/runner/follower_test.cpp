#include "projections/runner/follower.hpp"

#include <ranges>

#include "events/codec.hpp"
#include "projections/read_models.hpp"
#include "tests/support/environment.hpp"
#include "tests/support/given.hpp"
#include "tests/support/memory_log.hpp"

namespace posada::test {
namespace {

/// A log with a lodging and two bookings, and read models that have seen none of it.
struct FollowerBench {
    FollowerBench() {
        append(LodgingRegistered{.lodging_id = the_inn, .details = inn_details()});
        for (const int number : {1, 2}) append(ok(history.when(booking_of(number, "06-10", "06-12"))).front());
    }

    void append(const Fact& fact) {
        history.given(fact);
        append_body(encode({.fact = fact, .time = history.now, .version = history.state.version_of(subject_of(fact))}));
    }
    void append_body(const std::string& body) const { ok(appender->append(std::vector<Entry>{{.body = body}})); }
    projections::Follower new_follower() { return {models, memory.log, 0, database}; }
    int number_from(const char* select) { return db.run(select).one<int>(); }

    History history;
    MemoryLog memory;
    std::unique_ptr<Appender> appender = ok(memory.log.take(0, {}, nullptr));
    std::string database = fresh_database();
    pg::Connection db{database, "SET search_path = models"};
    projections::ReadModels models{"models", 1};
    projections::Follower follower = new_follower();
};

}  // namespace

TEST_CASE_FIXTURE(FollowerBench, "a new follower goes on from the checkpoint") {
    follower.catch_up();
    CHECK(number_from("SELECT sum(sold) FROM nights") == 4);
    append(ok(history.when(commands::SetStatus{.id = nth<ReservationId>(1), .status = Status::cancelled})).front());
    new_follower().catch_up();
    CHECK(number_from("SELECT sum(sold) FROM nights") == 2);
    CHECK(number_from("SELECT count(*) FROM reservations WHERE valid_until IS NULL") == 2);
    CHECK(number_from("SELECT position FROM checkpoints") == 4);
}

TEST_CASE_FIXTURE(FollowerBench, "two followers apply each event once") {
    auto rival = new_follower();
    follower.catch_up();
    rival.catch_up();
    append(ok(history.when(booking_of(3, "07-01", "07-02"))).front());
    follower.catch_up();
    rival.catch_up();
    CHECK(number_from("SELECT sum(sold) FROM nights") == 5);
}

TEST_CASE_FIXTURE(FollowerBench, "a bad event stops the projection there, loudly, and is never skipped") {
    SUBCASE("one that cannot be read") {
        append_body("{}");
    }
    SUBCASE("one that cannot be applied") {
        append_body(memory.records.back().entry->body);
    }
    append(LodgingDeleted{the_inn});
    CHECK_THROWS(follower.catch_up());
    for (int again = 0; again < 2; ++again) CHECK_THROWS_WITH(follower.catch_up(), doctest::Contains("position 3"));
    CHECK(number_from("SELECT position FROM checkpoints") == 3);
    CHECK(number_from("SELECT count(*) FROM lodgings WHERE deleted_at IS NULL") == 1);
}

TEST_CASE_FIXTURE(FollowerBench, "a transaction of many batches counts each event once, even after it has failed") {
    auto made = std::get<ReservationMade>(ok(history.when(booking_of(3, "07-01", "07-02"))).front());
    const auto book = [&](int number) {
        made.reservation_id = nth<ReservationId>(number);
        append_body(encode({.fact = made, .time = history.now, .version = Version(1)}));
    };
    for (int number = 3; number < 16'003; ++number) book(number);
    SUBCASE("without a failure") {
        follower.catch_up();
    }
    SUBCASE("with a bad event after them") {
        book(3);
        const auto stops_there = [&] {
            CHECK_THROWS(follower.catch_up());
            return number_from("SELECT position FROM checkpoints") == 16'003;
        };
        CHECK(std::ranges::any_of(std::views::iota(0, 4), [&](int /*attempt*/) { return stops_there(); }));
    }
    CHECK(number_from("SELECT sum(sold) FROM nights") == 16'004);
}

TEST_CASE_FIXTURE(FollowerBench, "a table that was dropped comes back from the log") {
    follower.catch_up();
    db.script("DROP TABLE months CASCADE");
    new_follower().catch_up();
    CHECK(number_from("SELECT sum(sold) FROM nights") == 4);
}

}  // namespace posada::test
