#include <random>

#include "commands/command.hpp"
#include "domain/json/read.hpp"
#include "domain/json/write.hpp"
#include "tests/support/checks.hpp"
#include "workflows/history/audit.hpp"
#include "workflows/history/what_if.hpp"

// The audit and what-if, over histories that the real deciders make.
namespace posada::workflows {
namespace {

using namespace commands;
using test::ok;
using test::parsed;

class MadeUpHistory {
public:
    explicit MadeUpHistory(unsigned seed) : random_(seed) {
        record(LodgingRegistered{.lodging_id = lodging, .details = details(3)});
    }

    static LodgingDetails details(int units) {
        return {.open = true, .room_types = {{.code = "a", .units = units, .price = parsed<Money>("99.99")}}};
    }

    void record(const Fact& fact) {
        const auto time = time_of(fact, now_);
        evolve(state_, fact, time);
        events.push_back(
            {.fact = fact, .time = time, .recorded = now_, .version = state_.version_of(subject_of(fact))});
    }

    void attempt(const Command& command) {
        for (const auto& fact : decide(state_, command, now_).value_or(std::vector<Fact>{})) record(fact);
    }

    void import_stay(int number, int booked_days_ago, int nights, Status status = Status::created) {
        const auto booked = now_ - Days(booked_days_ago);
        attempt(ImportReservation{.id = id(number),
                                  .lodging_id = lodging,
                                  .request = {.stay = {.check_in = opening, .check_out = opening + Days(nights)}},
                                  .total = parsed<Money>("10"),
                                  .status = status,
                                  .booked_at = booked,
                                  .status_at = booked + Days(1)});
    }

    void take_random_step() {
        now_ += std::chrono::minutes(below(10));
        while (!state_.deadlines.empty() && state_.deadlines.begin()->first <= now_)
            attempt(Expire{state_.deadlines.begin()->second});
        const auto some = id(below(made_ + 1));
        const auto from = opening + Days(below(12));
        const Stay stay{.check_in = from, .check_out = from + Days(1 + below(4))};
        const auto cause = below(2) == 0 ? Cause::guest : Cause::staff;
        const auto status = static_cast<Status>(1 + below(7));
        const Block block{.id = {id(below(9999)).uuid}, .from = from, .to = from};
        switch (below(12)) {
            case 0:
                attempt(WriteCalendar{
                    .id = lodging, .entry = {.from = from, .to = from, .units = below(5), .min_stay = 1 + below(2)}});
                break;
            case 1: attempt(EditLodging{.id = lodging, .changes = units_patch(1 + below(5))}); break;
            case 2: attempt(SyncFeed{.id = lodging, .blocks = {block}}); break;
            case 3: import_stay(below(2) == 0 ? ++made_ : below(made_ + 1), below(30), stay.length(), status); break;
            case 4:
                attempt(ChangeReservation{
                    .id = some, .changes = {.check_in = from, .check_out = stay.check_out}, .cause = cause});
                break;
            case 5:
                attempt(SetStatus{
                    .id = some, .status = Status::pending_payment, .expires_at = now_ + std::chrono::hours(1)});
                break;
            case 6:
            case 7: attempt(SetStatus{.id = some, .status = status, .cause = cause}); break;
            default:
                attempt(Book{.id = id(++made_),
                             .lodging_id = lodging,
                             .request = {.stay = stay, .guests = {.adults = 1, .children = below(3)}},
                             .hold = below(4) == 0});
        }
    }

    [[nodiscard]] std::vector<std::string> audited() const {
        Audit audit(0, 1);
        for (Position position; const auto& event : events) audit.take(position++, event);
        return audit.faults();
    }

    static ReservationId id(int number) { return {Uuid::at(Instant{}, Shard{1}, 1 + number)}; }

    const LodgingId lodging{Uuid::at(Instant{}, Shard{1}, 0)};
    const Date opening = parsed<Date>("2032-06-01");
    std::vector<Event> events;

private:
    int below(int limit) { return static_cast<int>(random_() % limit); }
    static LodgingPatch units_patch(int units) {
        return ok(json::read<LodgingPatch>(fmt::format(
            R"({{"description": "d", "stars": 1, "address": "a", "images": ["i"], "roomTypes": [{{"code": "a", "name": "A", "price": 80, "units": {}}}]}})",
            units)));
    }

    std::mt19937 random_;
    State state_;
    Instant now_ = parsed<Instant>("2032-01-01T00:00:00Z");
    int made_ = 0;
};

}  // namespace

TEST_CASE("any history passes the audit, and what-if with nothing changed gives it back exactly") {
    for (unsigned seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        MadeUpHistory history(seed);
        for (int step = 0; step < 200; ++step) history.take_random_step();
        CHECK(fmt::format("{}", fmt::join(history.audited(), "\n")) == "");

        const auto same = ok(what_if(history.events, {}));
        CHECK(same.actual.accepted > 10);
        CHECK(json::write(same.what_if) == json::write(same.actual));
        const auto smaller = ok(what_if(history.events, {.units = {{"", 1}}})).what_if;
        CHECK(smaller.accepted + smaller.refused == same.actual.accepted);
        CHECK(smaller.room_nights <= 16);
    }
}

TEST_CASE("under what-if, imported stays get rooms in the order they were booked, not that of their file") {
    MadeUpHistory history(0);
    history.import_stay(1, 5, 4);
    history.import_stay(2, 10, 2);
    history.import_stay(3, 20, 3, Status::cancelled);
    const auto outcome = ok(what_if(history.events, {.units = {{"a", 1}}}));
    CHECK(outcome.actual.room_nights == 6);
    CHECK(outcome.what_if.room_nights == 2);
    CHECK(outcome.what_if.refused == 1);
    CHECK(ok(what_if(history.events, {.max_stay = {{"", 3}}})).what_if.refusals.at(0).code == Code::stay_too_long);
}

TEST_CASE("the audit finds each way in which a writer could break the invariant") {
    MadeUpHistory history(0);
    const Stay stay{.check_in = history.opening, .check_out = history.opening + Days(1)};
    history.attempt(Book{.id = MadeUpHistory::id(1),
                         .lodging_id = history.lodging,
                         .request = {.stay = stay, .guests = {.adults = 3}, .rooms = 3}});
    REQUIRE(history.audited().empty());

    SUBCASE("a block") {
        history.record(BlockAdded{.lodging_id = history.lodging,
                                  .block = {.room_type = "a", .from = stay.check_in, .to = stay.check_in}});
    }
    SUBCASE("fewer units") {
        history.record(LodgingEdited{.lodging_id = history.lodging, .details = MadeUpHistory::details(2)});
    }
    SUBCASE("fewer units on a night") {
        history.record(
            CalendarWritten{.lodging_id = history.lodging,
                            .entry = {.room_type = "a", .from = stay.check_in, .to = stay.check_in, .units = 2}});
    }
    SUBCASE("a change") {
        auto booking = std::get<ReservationMade>(history.events.back().fact).booking;
        booking.rooms = 4;
        history.record(ReservationChanged{
            .reservation_id = MadeUpHistory::id(1), .lodging_id = history.lodging, .booking = booking});
    }
    REQUIRE(history.audited().size() == 1);
    CHECK(history.audited().front().starts_with("event 0:2 overbooks lodging"));
}

}  // namespace posada::workflows
