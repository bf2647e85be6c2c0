#include "tests/support/given.hpp"

namespace posada::test {

using namespace commands;

TEST_CASE("given an open lodging") {
    auto details = inn_details();
    details.cancellation_policy = {.free_days = 7, .fee_percent = 50};
    details.room_types[0].max_guests = 2;
    History history(details);
    auto book = booking_of(1, "06-10", "06-12");

    SUBCASE("a booking records its nights, its prices and the policy") {
        const NightPrice night{.rate = money("100.00"), .pricing = Pricing::per_room, .price = money("100.00")};
        const Booking booking{.room_type = "standard",
                              .check_in = on("06-10"),
                              .check_out = on("06-12"),
                              .guests = {.adults = 1},
                              .total = money("200.00"),
                              .nights = {night, night}};
        CHECK(history.then(book) == shown({ReservationMade{.reservation_id = book.id,
                                                           .lodging_id = the_inn,
                                                           .booking = booking,
                                                           .cancellation_policy = details.cancellation_policy,
                                                           .contact = book.contact}}));
    }
    SUBCASE("several rooms are all free or none is taken") {
        history.given(booking_of(2, "06-11", "06-12"));
        book.request.rooms = book.request.guests.adults = 2;
        CHECK(history.then(book) == "sold_out");
    }
    SUBCASE("each room needs a grown-up, and babies need no bed") {
        book.request.guests = {.children = 1};
        CHECK(history.then(book) == "invalid_request guests");
        book.request.guests = {.children = 1, .babies = 3, .retirees = 1};
        CHECK(history.answer(book) == "ok");
        book.request.guests.adults = 1;
        CHECK(history.then(book) == "too_many_guests");
    }
    SUBCASE("a stay has 1 to 365 nights, within five years") {
        const auto answer_for = [&](const char* check_in, const char* check_out) {
            book.request.stay = {.check_in = parsed<Date>(check_in), .check_out = parsed<Date>(check_out)};
            return history.answer(book);
        };
        CHECK(answer_for("2032-02-01", "2033-01-31") == "ok");
        CHECK(answer_for("2032-02-01", "2033-02-01") == "invalid_request checkOut");
        CHECK(answer_for("2032-02-01", "2032-02-01") == "invalid_request checkOut");
        CHECK(answer_for("2037-01-15", "2037-01-16") == "ok");
        CHECK(answer_for("2037-01-16", "2037-01-17") == "invalid_request checkIn");
    }
    SUBCASE("an unknown room type is named beside any other fault") {
        book = booking_of(1, "01-14", "01-16");
        book.room_type = "suite";
        CHECK(history.then(book) == "invalid_request checkIn roomType");
    }
}

TEST_CASE("check-in may be today in the lodging's zone, from UTC-8 to UTC+13") {
    const auto answer_in = [](const char* zone, const char* now) {
        auto details = inn_details();
        details.time_zone = parsed<TimeZone>(zone);
        History history(details);
        history.at(now);
        return history.answer(booking_of(1, "01-15", "01-16"));
    };
    CHECK(answer_in("America/Los_Angeles", "2032-01-16T07:59:00Z") == "ok");
    CHECK(answer_in("America/Los_Angeles", "2032-01-16T08:00:00Z") == "invalid_request checkIn");
    CHECK(answer_in("Pacific/Auckland", "2032-01-15T10:59:00Z") == "ok");
    CHECK(answer_in("Pacific/Auckland", "2032-01-15T11:00:00Z") == "invalid_request checkIn");
}

TEST_CASE("a night is a night, when the clocks change and on 29 February") {
    auto details = inn_details();
    details.time_zone = parsed<TimeZone>("Europe/Madrid");
    History history(details);
    history.given(booking_of(1, "03-27", "03-29"));
    history.given(booking_of(2, "10-30", "11-01"));
    history.given(booking_of(3, "02-28", "03-01"));
    for (const int number : {1, 2, 3}) CHECK(history.booking(number).total == money("200.00"));
}

TEST_CASE("a booking window limits how near and how far arrival may be") {
    auto details = inn_details();
    details.booking_window = {.min_days = 2, .max_days = 10};
    const History history(details);
    CHECK(history.answer(booking_of(1, "01-16", "01-30")) == "outside_booking_window");
    CHECK(history.answer(booking_of(1, "01-17", "01-30")) == "ok");
    CHECK(history.answer(booking_of(1, "01-25", "01-30")) == "ok");
    CHECK(history.answer(booking_of(1, "01-26", "01-30")) == "outside_booking_window");
}

TEST_CASE("a reservation has one review, in any status") {
    History history(inn_details());
    history.given(booking_of(1, "06-10", "06-12"));
    history.given(SetStatus{.id = nth<ReservationId>(1), .status = Status::rejected});
    const PostReview review{.id = nth<ReservationId>(1), .review_id = nth<ReviewId>(7), .score = {4}};
    CHECK(history.then(ModerateReview{.id = review.id, .hidden = true}) == "not_found");
    CHECK(shown(history.given(review)) ==
          shown({ReviewPosted{
              .reservation_id = review.id, .lodging_id = the_inn, .review_id = review.review_id, .score = 4}}));
    CHECK(history.then(review) == "already_reviewed");
}

}  // namespace posada::test
