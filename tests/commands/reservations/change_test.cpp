#include "tests/support/given.hpp"

namespace posada::test {

using namespace commands;

TEST_CASE("given a reservation of the only room, made before the rates went up") {
    auto details = inn_details();
    details.room_types = {{.code = "standard", .units = 1, .max_guests = 2, .price = money("100.00")},
                          {.code = "suite", .units = 1, .price = money("300.00"), .pricing = Pricing::per_room}};
    History history(details);
    auto book = booking_of(1, "06-10", "06-13");
    book.room_type = "standard";
    history.given(book);
    const auto set_nights = [&](const char* from, const char* to, CalendarEntry entry) {
        entry.room_type = "standard";
        entry.from = on(from);
        entry.to = on(to);
        history.given(CalendarWritten{.lodging_id = the_inn, .entry = entry});
    };
    set_nights("06-01", "06-30", {.price = money("150.00")});
    const auto prices_after = [&](const StayPatch& changes, Cause cause = Cause::guest) {
        const auto outcome = history.then(ChangeReservation{.id = book.id, .changes = changes, .cause = cause});
        return outcome.size() == 0 ? outcome : outcome[0]["data"]["booking"]["nights"].each("price");
    };

    SUBCASE("its own room counts as free, kept nights keep their rate, and new ones take today's") {
        CHECK(prices_after({.check_in = on("06-12"), .check_out = on("06-14")}) == Json::list({"100.00", "150.00"}));
    }
    SUBCASE("a new party pays its shares of the old rate") {
        CHECK(prices_after({.guests = GuestsWithAges{{.adults = {{1}}, .children = {{1}}}}}) ==
              Json::list({"150.00", "150.00", "150.00"}));
        CHECK(prices_after({.guests = GuestsWithAges{{.adults = {{3}}}}}) == "too_many_guests");
    }
    SUBCASE("another room type is priced anew, and the old room is freed") {
        CHECK(prices_after({.check_out = on("06-11"), .room_type = RoomCode{"suite"}}) == Json::list({"300.00"}));
        history.given(ChangeReservation{.id = book.id, .changes = {.room_type = RoomCode{"suite"}}});
        book.id = nth<ReservationId>(2);
        CHECK(history.answer(book) == "ok");
    }
    SUBCASE("it cannot take what is not there") {
        CHECK(prices_after({.guests = GuestsWithAges{{.adults = {{2}}}}, .rooms = {{2}}}) == "sold_out");
        CHECK(prices_after({.check_out = on("06-14"), .expected_total = money("400.00")}) == "price_changed");
        CHECK(prices_after({.check_in = on("06-13")}) == "invalid_request checkOut");
    }
    SUBCASE("a night closed since then can be kept, but not added") {
        set_nights("06-12", "06-13", {.closed = true});
        CHECK(prices_after({.check_in = on("06-11")}) == Json::list({"100.00", "100.00"}));
        CHECK(prices_after({.check_out = on("06-14")}) == "night_closed");
    }
    SUBCASE("once the stay is under way only staff can shorten it, whatever the minimum stay") {
        set_nights("06-10", "06-10", {.min_stay = 3});
        CHECK(prices_after({.check_out = on("06-12")}) == "stay_too_short");
        history.at("2032-06-12T12:00:00Z");
        CHECK(prices_after({.check_out = on("06-12")}) == "forbidden");
        CHECK(prices_after({.check_out = on("06-11")}, Cause::staff) == "invalid_request checkOut");
        history.given(ChangeReservation{.id = book.id, .changes = {.check_out = on("06-12")}, .cause = Cause::staff});
        CHECK(history.booking(1).total == money("200.00"));
        CHECK(history.state.lodgings.at(the_inn).calendar("standard").sold.at(on("06-12")) == 0);
    }
    SUBCASE("a cancelled reservation cannot be changed") {
        history.given(SetStatus{.id = book.id, .status = Status::cancelled});
        CHECK(prices_after({.check_out = on("06-14")}) == "not_active");
    }
}

}  // namespace posada::test
