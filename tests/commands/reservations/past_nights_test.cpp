#include <ranges>

#include "tests/support/given.hpp"

namespace posada::test {

using namespace commands;

TEST_CASE("given a stay of four nights, two of which have been slept") {
    auto details = inn_details();
    details.room_types.push_back({.code = "suite", .units = 1, .price = money("300.00"), .pricing = Pricing::per_room});
    History history(details);
    auto book = booking_of(1, "06-10", "06-14");
    book.room_type = "standard";
    history.given(book);
    history.at("2032-06-12T12:00:00Z");
    const auto change = [&](const StayPatch& changes) { return ChangeReservation{.id = book.id, .changes = changes}; };
    const auto prices = [&] {
        return fmt::format("{}", fmt::join(history.booking(1).prices() | std::views::transform(&Money::minor), " "));
    };
    const auto sold = [&](const char* room, const char* night) {
        return history.state.lodgings.at(the_inn).calendar(room).sold.at(on(night));
    };

    SUBCASE("a move to the suite leaves the slept nights their room and price") {
        history.given(change({.room_type = RoomCode{"suite"}}));
        CHECK(prices() == "10000 10000 30000 30000");
        CHECK(std::tuple(sold("standard", "06-11"), sold("suite", "06-11")) == std::tuple(1, 0));
        CHECK(std::tuple(sold("standard", "06-12"), sold("suite", "06-12")) == std::tuple(0, 1));

        history.given(change({.check_out = on("06-15")}));
        CHECK(prices() == "10000 10000 30000 30000 30000");
        history.given(SetStatus{.id = book.id, .status = Status::cancelled});
        CHECK(std::tuple(sold("standard", "06-11"), sold("suite", "06-12")) == std::tuple(0, 0));
    }
    SUBCASE("moving back on the same day leaves no trace") {
        const auto before = history.booking(1);
        history.given(change({.room_type = RoomCode{"suite"}}));
        history.given(change({.room_type = RoomCode{"standard"}}));
        CHECK(history.booking(1) == before);
    }
    SUBCASE("a second room is taken from tonight") {
        history.given(change({.guests = GuestsWithAges{{.adults = {{2}}}}, .rooms = {{2}}}));
        CHECK(prices() == "10000 10000 20000 20000");
        CHECK(sold("standard", "06-11") == 1);
    }
    SUBCASE("the past changes only with correctPast") {
        CHECK(history.answer(change({.check_in = on("06-12")})) == "invalid_request checkIn");
        history.given(change({.room_type = RoomCode{"suite"}}));
        CHECK(history.answer(change({.check_in = on("06-11"), .correct_past = true})) == "invalid_request checkIn");
        history.given(change({.check_in = on("06-11"), .room_type = RoomCode{"suite"}, .correct_past = true}));
        CHECK(prices() == "30000 30000 30000");
        history.at("2032-06-20T12:00:00Z");
        CHECK(history.answer(change({.check_out = on("06-21")})) == "invalid_request checkOut");
        CHECK(history.answer(change({.room_type = RoomCode{"standard"}})) == "invalid_request roomType");
    }
    SUBCASE("deleting the lodging ends the stay today") {
        history.given(DeleteLodging{.id = the_inn, .cancel_reservations = true});
        CHECK(history.booking(1).status == Status::created);
        CHECK(prices() == "10000 10000");
    }
    SUBCASE("a payment deadline that passes does not take the stay off the books") {
        const auto deadline = parsed<Instant>("2032-06-12T13:00:00Z");
        history.given(SetStatus{.id = book.id, .status = Status::pending_payment, .expires_at = deadline});
        history.now = deadline;
        history.given(Expire{.id = book.id});
        CHECK(history.booking(1).status == Status::pending_payment);
        CHECK(history.state.deadlines.empty());
    }
    SUBCASE("after a change of currency it can be shortened, but takes no night in the new one") {
        EditLodging edit{.id = the_inn};
        edit.changes.currency = parsed<Currency>("UYU");
        CHECK(history.answer(edit) == "invalid_request currency");
        edit.changes.room_types.emplace().push_back({.code = {"standard"}, .price = money("4000")});
        history.given(edit);
        CHECK(history.answer(change({.check_out = on("06-15")})) == "invalid_request body");
        history.given(change({.check_out = on("06-13")}));
        CHECK(history.booking(1).currency == parsed<Currency>("USD"));
        CHECK(prices() == "10000 10000 10000");
    }
}

TEST_CASE("given a guest who owes half of a stay of 500.00 for cancelling") {
    auto details = inn_details();
    details.cancellation_policy = {.free_days = 7, .fee_percent = 50};
    History history(details);
    const auto book = booking_of(1, "01-16", "01-21");
    history.given(book);
    const auto fee_after = [&](const char* check_in, const char* check_out, Cause cause) {
        history.given(ChangeReservation{
            .id = book.id, .changes = {.check_in = on(check_in), .check_out = on(check_out)}, .cause = cause});
        const auto cancelled =
            history.then(SetStatus{.id = book.id, .status = Status::cancelled, .cause = Cause::guest});
        return cancelled[0]["data"]["booking"]["cancellationFee"].str();
    };

    SUBCASE("neither moving nor shortening the stay lowers the fee, and a longer stay raises it") {
        CHECK(fee_after("03-16", "03-21", Cause::guest) == "250.00");
        CHECK(fee_after("01-16", "01-17", Cause::guest) == "250.00");
        CHECK(fee_after("01-16", "01-26", Cause::guest) == "500.00");
        CHECK(fee_after("03-16", "03-17", Cause::guest) == "500.00");
    }
    SUBCASE("a move by staff is their concession") {
        CHECK(fee_after("03-16", "03-21", Cause::staff) == "0.00");
    }
    SUBCASE("the guest cannot correct the past") {
        CHECK(history.answer(ChangeReservation{
                  .id = book.id, .changes = {.correct_past = true}, .cause = Cause::guest}) == "forbidden");
    }
}

TEST_CASE("a hold can be reviewed only once it has been confirmed") {
    History history(inn_details());
    auto hold = booking_of(1, "06-10", "06-12");
    hold.hold = true;
    history.given(hold);
    const PostReview review{.id = hold.id, .score = {5}};
    CHECK(history.answer(review) == "not_active");
    history.given(SetStatus{.id = hold.id, .status = Status::cancelled, .cause = Cause::guest});
    CHECK(history.answer(review) == "not_active");
    history.given(SetStatus{.id = hold.id, .status = Status::accepted});
    CHECK(history.answer(review) == "ok");
}

}  // namespace posada::test
