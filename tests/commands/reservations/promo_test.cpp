#include "tests/support/given.hpp"

namespace posada::test {

using namespace commands;

TEST_CASE("given a promo code with one use") {
    History history(
        ok(inn_with(R"({"ratePlans": [{"code": "club", "name": "Club", "percent": -20, "public": false}]})")));
    const auto key = nth<PromoKey>(1);
    AddPromoCode add{the_inn, nth<PromoId>(1), {.percent = Percent::of(10), .max_uses = {{1}}}, key};
    const auto with_code = [&](int number, bool hold = false) {
        auto book = booking_of(number, "06-10", "06-12");
        book.hold = hold;
        book.choices = {.promo = key};
        return book;
    };
    const auto set = [](Status status) { return SetStatus{.id = nth<ReservationId>(1), .status = status}; };

    SUBCASE("a hold uses it, and gives it back when it expires") {
        history.given(add);
        history.given(with_code(1, true));
        CHECK(history.answer(with_code(2)) == "promo_code_not_valid");
        history.at("2032-01-15T13:00:00Z");
        history.given(Expire{nth<ReservationId>(1)});
        history.given(with_code(2));
        CHECK(history.booking(2).total == money("180.00"));
        CHECK(history.answer(set(Status::created)) == "promo_code_not_valid");
    }
    SUBCASE("a cancelled booking keeps its use, and a rejected one does not") {
        history.given(add);
        history.given(with_code(1));
        history.given(set(Status::cancelled));
        CHECK(history.answer(with_code(2)) == "promo_code_not_valid");
        history.given(set(Status::created));
        history.given(set(Status::rejected));
        CHECK(history.answer(with_code(2)) == "ok");
    }
    SUBCASE("it is for its nights, until it expires") {
        add.fields.from = on("06-11");
        add.fields.expires_at = parsed<Instant>("2032-02-01T00:00:00Z");
        history.given(add);
        CHECK(history.then(with_code(1))[0]["data"]["booking"]["nights"].each("price") ==
              Json::list({"100.00", "90.00"}));
        auto earlier = with_code(1);
        earlier.request.stay.check_out = on("06-11");
        CHECK(history.answer(earlier) == "promo_code_not_valid");
        history.at("2032-02-01T00:00:00Z");
        CHECK(history.answer(with_code(1)) == "promo_code_not_valid");
    }
    SUBCASE("it opens the private plan that it names, and is for no other") {
        add.fields.rate_plans = {{RuleCode{"club"}}};
        history.given(add);
        auto book = with_code(1);
        CHECK(history.answer(book) == "promo_code_not_valid");
        book.choices->rate_plan = "club";
        CHECK(history.then(book)[0]["data"]["booking"]["total"] == "144.00");
        book.choices->promo.reset();
        CHECK(history.answer(book) == "invalid_request ratePlan");
        book.choices->by_staff = true;
        CHECK(history.then(book)[0]["data"]["booking"]["total"] == "160.00");
    }
    SUBCASE("its text is taken until it is removed, and a new code with that text starts unused") {
        history.given(add);
        history.given(with_code(1));
        add.promo_id = nth<PromoId>(2);
        CHECK(history.answer(add) == "name_taken");
        history.given(RemovePromoCode{.id = the_inn, .key = key});
        CHECK(history.answer(with_code(2)) == "promo_code_not_valid");
        history.given(add);
        history.given(set(Status::rejected));
        CHECK(history.state.lodgings.at(the_inn).promo(key)->uses == 0);
    }
}

TEST_CASE("a group is booked whole or not at all") {
    History history(inn_details());
    BookGroup group{.id = nth<GroupId>(9),
                    .members = {booking_of(1, "06-10", "06-12"), booking_of(2, "06-10", "06-12")}};

    SUBCASE("its members compete for the rooms") {
        CHECK(history.then(group).size() == 2);
        group.members.push_back(booking_of(3, "06-10", "06-12"));
        CHECK(history.answer(group) == "sold_out");
        CHECK(history.when(group).error().detail.starts_with("reservations[2]: "));
    }
    SUBCASE("and for a code's uses") {
        history.given(
            AddPromoCode{the_inn, nth<PromoId>(1), {.percent = Percent::of(10), .max_uses = {{1}}}, nth<PromoKey>(1)});
        group.members[0].choices = {.promo = nth<PromoKey>(1)};
        group.expected_total = money("380.00");
        CHECK(history.answer(group) == "ok");
        group.members[1].choices = group.members[0].choices;
        CHECK(history.answer(group) == "promo_code_not_valid");
    }
    SUBCASE("a member's fault is named, and the total is that of all") {
        group.expected_total = money("200.00");
        CHECK(history.answer(group) == "price_changed");
        group.members[1].room_type = "suite";
        CHECK(history.answer(group) == "invalid_request reservations[1].roomType");
    }
    SUBCASE("confirming one hold confirms the others that are still held, but each is cancelled by itself") {
        group.members[0].hold = group.members[1].hold = true;
        history.given(group);
        const auto by_guest = [](int number, Status status) {
            return SetStatus{.id = nth<ReservationId>(number), .status = status, .cause = Cause::guest};
        };
        CHECK(history.then(by_guest(1, Status::created)).each("data").each("reservationId") ==
              Json::list({nth<ReservationId>(2).text(), nth<ReservationId>(1).text()}));
        const SetStatus paid{.id = nth<ReservationId>(1), .status = Status::accepted};
        CHECK(history.then(paid)[0]["data"]["booking"]["status"] == "accepted");
        CHECK(history.then(paid)[0]["data"].has("confirmedWith"));
        history.given(CorrectContact{.id = nth<ReservationId>(2), .based_on = Version(1)});
        CHECK_FALSE(history.then(paid)[0]["data"].has("confirmedWith"));
        history.given(by_guest(2, Status::cancelled));
        history.given(by_guest(1, Status::created));
        CHECK(history.booking(1).status == Status::created);
        CHECK(history.booking(2).status == Status::cancelled);
    }
}

}  // namespace posada::test
