#include "tests/support/given.hpp"

namespace posada::test {

using namespace commands;

namespace {

const auto first_guest = nth<ReservationId>(1);

SetStatus staff_sets(Status status) {
    return {.id = first_guest, .status = status, .cause = Cause::staff};
}

SetStatus guest_sets(Status status) {
    return {.id = first_guest, .status = status, .cause = Cause::guest};
}

}  // namespace

TEST_CASE("given a full night, and a policy of half the total from a week before") {
    auto details = inn_details();
    details.cancellation_policy = {.free_days = 7, .fee_percent = 50};
    History history(details);
    history.given(booking_of(1, "06-10", "06-12"));
    history.given(booking_of(2, "06-10", "06-12"));
    const auto fee_at = [&](const char* now) {
        history.at(now);
        const auto cancelled = history.then(guest_sets(Status::cancelled));
        return cancelled.size() == 0 ? cancelled : cancelled[0]["data"]["booking"]["cancellationFee"];
    };

    SUBCASE("cancelling twice frees one room, and coming back needs it free") {
        history.given(staff_sets(Status::cancelled));
        history.given(staff_sets(Status::cancelled));
        CHECK(history.answer(staff_sets(Status::accepted)) == "ok");
        history.given(booking_of(3, "06-11", "06-12"));
        CHECK(history.then(booking_of(4, "06-11", "06-12")) == "sold_out");
        CHECK(history.then(staff_sets(Status::accepted)) == "sold_out");
        CHECK(history.answer(staff_sets(Status::no_show)) == "ok");
    }
    SUBCASE("moving between statuses that take rooms needs no free one") {
        CHECK(history.answer(staff_sets(Status::accepted)) == "ok");
    }
    SUBCASE("nobody sets held, and a guest only cancels or confirms") {
        CHECK(history.then(staff_sets(Status::held)) == "invalid_request status");
        CHECK(history.then(guest_sets(Status::accepted)) == "forbidden");
        history.given(staff_sets(Status::pending_payment));
        CHECK(history.then(guest_sets(Status::created)) == "forbidden");
        history.given(staff_sets(Status::rejected));
        CHECK(history.then(guest_sets(Status::created)) == "forbidden");
        CHECK(history.then(guest_sets(Status::cancelled)) == "not_active");
    }
    SUBCASE("the fee goes by the day at the lodging, under the policy as it was booked") {
        details.cancellation_policy = {.free_days = 100, .fee_percent = 100};
        history.given(LodgingEdited{.lodging_id = the_inn, .details = details});
        CHECK(fee_at("2032-06-04T02:59:00Z") == "0.00");
        CHECK(fee_at("2032-06-04T03:00:00Z") == "100.00");
        CHECK(fee_at("2032-06-11T02:59:00Z") == "100.00");
        CHECK(fee_at("2032-06-11T03:00:00Z") == "forbidden");
    }
    SUBCASE("cancelling again later does not raise the fee") {
        history.given(guest_sets(Status::cancelled));
        CHECK(fee_at("2032-06-09T12:00:00Z") == "0.00");
    }
    SUBCASE("a payment deadline expires the reservation, unless it is paid first") {
        auto pending = staff_sets(Status::pending_payment);
        pending.expires_at = history.now;
        CHECK(history.then(pending) == "invalid_request expiresAt");
        pending.expires_at = parsed<Instant>("2032-01-20T00:00:00Z");
        history.given(pending);
        history.at("2032-01-20T00:00:00Z");
        CHECK(history.then(Expire{first_guest})[0]["data"]["booking"]["status"] == "expired");
        history.given(staff_sets(Status::accepted));
        CHECK(history.then(Expire{first_guest}) == shown({}));
    }
    SUBCASE("a guest cannot make the history endless") {
        for (int step = 1; step < max_version_for_guests; ++step) history.given(guest_sets(Status::created));
        CHECK(history.then(guest_sets(Status::created)) == "limit_reached");
        CHECK(history.answer(staff_sets(Status::cancelled)) == "ok");
    }
}

TEST_CASE("given a hold") {
    History history(inn_details());
    auto hold = booking_of(1, "06-10", "06-12");
    hold.hold = true;
    history.given(hold);
    auto after = history.booking(1);
    after.expires_at.reset();
    ReservationStatusChanged change{
        .reservation_id = first_guest, .lodging_id = the_inn, .booking = after, .previous_status = Status::held};

    SUBCASE("it can be confirmed for fifteen minutes") {
        history.at("2032-01-15T12:14:59Z");
        change.booking.status = Status::created;
        change.cause = Cause::guest;
        CHECK(history.then(Expire{first_guest}) == shown({}));
        CHECK(history.then(guest_sets(Status::created)) == shown({change}));
    }
    SUBCASE("then it expires, once, as of its deadline") {
        history.at("2032-01-15T18:00:00Z");
        change.booking.status = Status::expired;
        change.cause = Cause::deadline;
        change.at = parsed<Instant>("2032-01-15T12:15:00Z");
        CHECK(history.then(guest_sets(Status::created)) == "hold_expired");
        CHECK(shown(history.given(Expire{first_guest})) == shown({change}));
        CHECK(history.then(Expire{first_guest}) == shown({}));
        CHECK(history.then(guest_sets(Status::created)) == "hold_expired");
    }
}

}  // namespace posada::test
