#include "tests/support/given.hpp"

namespace posada::test {

using namespace commands;

namespace {

/// Rooms 1 to 3 at 100.00, and the suite S at 300.00. It is noon on 10 June.
History inn_with_named_rooms() {
    History inn(ok(inn_with(R"({"roomTypes": [{"code": "standard", "units": 3, "roomNames": ["1", "2", "3"]},
        {"code": "suite", "units": 1, "roomNames": ["S"], "price": 300, "pricing": "per_room"}]})")));
    inn.at("2032-06-10T15:00:00Z");
    return inn;
}

void given_stay(History& inn, int number, std::string_view check_in, std::string_view check_out) {
    auto booking = booking_of(number, check_in, check_out);
    booking.room_type = "standard";
    booking.choices = Choices{.override_rules = true};
    inn.given(booking);
}

AssignRooms put_in(int number, const char* room, const Json& nights = Json::object()) {
    return about<AssignRooms>(number, {{"wanted", nights.with({{"names", Json::list({room})}})}});
}

ChangeReservation stay_changed(int number, const Json& changes) {
    return about<ChangeReservation>(number, {{"changes", changes}});
}

/// A character for each night: its room, or a dash.
std::string rooms_by_night(const History& inn, int number) {
    const auto booking = inn.booking(number);
    std::string rooms;
    for (const auto night : booking.stay().dates())
        rooms += booking.room_names_on(night).empty() ? "-" : booking.room_names_on(night).front();
    return rooms;
}

Condition condition_of(const History& inn, std::string_view room) {
    return inn.state.lodgings.at(the_inn).room(room).condition;
}

}  // namespace

TEST_CASE("given a stay of three nights in room 1") {
    auto inn = inn_with_named_rooms();
    given_stay(inn, 1, "06-12", "06-15");
    inn.given(put_in(1, "1"));

    SUBCASE("another stay has the room only from the day of departure") {
        given_stay(inn, 2, "06-14", "06-17");
        CHECK(inn.then(put_in(2, "1")) == "room_taken");
        inn.given(put_in(2, "1", {{"from", day("06-15")}}));
        CHECK(rooms_by_night(inn, 2) == "-11");
    }
    SUBCASE("a room must be of the stay's type, and the nights its own") {
        CHECK(inn.then(put_in(1, "S")) == "invalid_request names");
        CHECK(inn.then(put_in(1, "2", {{"from", day("06-15")}})) == "invalid_request from");
        CHECK(inn.then(put_in(1, "2", {{"until", day("06-16")}})) == "invalid_request until");
        CHECK(inn.then(put_in(1, "1")) == Json::list({}));
    }
    SUBCASE("a longer stay keeps the room only if it is free") {
        given_stay(inn, 2, "06-17", "06-18");
        inn.given(put_in(2, "1"));
        inn.given(stay_changed(1, {{"checkOut", day("06-16")}}));
        CHECK(rooms_by_night(inn, 1) == "1111");
        inn.given(stay_changed(1, {{"checkOut", day("06-19")}}));
        CHECK(rooms_by_night(inn, 1) == "1111---");
    }
    SUBCASE("a cancellation frees the room, and a revival does not take it back") {
        inn.given(about<SetStatus>(1, {{"status", "cancelled"}}));
        given_stay(inn, 2, "06-12", "06-13");
        inn.given(put_in(2, "1"));
        inn.given(about<SetStatus>(1, {{"status", "accepted"}}));
        CHECK(rooms_by_night(inn, 1) == "---");
    }
    SUBCASE("a move to another type gives up the room from that night") {
        inn.given(stay_changed(1, {{"roomType", "suite"}, {"from", day("06-14")}}));
        CHECK(rooms_by_night(inn, 1) == "11-");
        inn.given(put_in(1, "2"));
        CHECK(rooms_by_night(inn, 1) == "22-");
    }
    SUBCASE("the room cannot be renamed or change its type until the stay is over") {
        const EditLodging rename{
            the_inn,
            ok(json::read<LodgingPatch>(R"({"roomTypes": [{"code": "standard", "roomNames": ["A", "2", "3"]}]})"))};
        CHECK(inn.then(rename) == "units_in_use");
        inn.at("2032-06-15T15:00:00Z");
        inn.given(rename);
        inn.given(stay_changed(1, {{"checkOut", day("06-16")}}));
        CHECK(rooms_by_night(inn, 1) == "111-");
    }
    SUBCASE("it is not due, and nobody checks out who has not checked in") {
        CHECK(inn.then(about<CheckIn>(1)) == "not_due");
        CHECK(inn.then(about<CheckOut>(1)) == "not_checked_in");
    }
}

TEST_CASE("room names are as many as the units, and unique in the lodging") {
    const auto answer = [](std::string_view rooms) {
        return verdict(inn_with(fmt::format(R"({{"roomTypes": [{{"code": "standard", {}}}]}})", rooms)));
    };
    CHECK(answer(R"("roomNames": ["1"])") == "invalid_request roomTypes[0].roomNames");
    CHECK(answer(R"("roomNames": ["a", "A"])") == "invalid_request roomTypes[0].roomNames");
    CHECK(answer(R"("roomNames": ["1"], "units": null)") == "invalid_request roomTypes[0].roomNames");
    CHECK(answer(R"("roomNames": ["1", "2"])") == "ok");
}

TEST_CASE("a check-in picks the room that is free for the longest, then an empty one, then a clean one") {
    auto inn = inn_with_named_rooms();
    given_stay(inn, 1, "06-09", "06-13");
    const auto picked = [&] {
        inn.given(about<CheckIn>(1));
        return rooms_by_night(inn, 1);
    };
    given_stay(inn, 2, "06-12", "06-13");
    inn.given(put_in(2, "1"));

    SUBCASE("one for the whole stay") {
        CHECK(picked() == "2222");
    }
    SUBCASE("a clean one") {
        inn.given(SetRoomCondition{the_inn, "2", Condition::dirty});
        CHECK(picked() == "3333");
    }
    SUBCASE("not that of a guest who is due to leave and has not") {
        inn.given(SetRoomCondition{the_inn, "3", Condition::dirty});
        given_stay(inn, 3, "06-08", "06-10");
        inn.given(put_in(3, "2"));
        inn.given(about<CheckIn>(3));
        CHECK(picked() == "3333");
    }
    SUBCASE("two, if no one room is free throughout") {
        given_stay(inn, 3, "06-10", "06-11");
        inn.given(put_in(3, "2"));
        given_stay(inn, 4, "06-11", "06-12");
        inn.given(put_in(4, "3"));
        CHECK(picked() == "1112");
    }
}

TEST_CASE("given a guest who has slept one of three nights in room 1") {
    auto inn = inn_with_named_rooms();
    given_stay(inn, 1, "06-09", "06-12");
    inn.given(about<CheckIn>(1));
    const auto leave = about<CheckOut>(1, {{"force", true}});

    SUBCASE("a move starts tonight, and leaves the old room dirty") {
        inn.given(put_in(1, "2"));
        CHECK(rooms_by_night(inn, 1) == "122");
        inn.given(stay_changed(1, {{"roomType", "suite"}}));
        CHECK(rooms_by_night(inn, 1) == "1SS");
        CHECK(condition_of(inn, "1") == Condition::dirty);
        CHECK(condition_of(inn, "2") == Condition::dirty);
        CHECK(condition_of(inn, "S") == Condition::clean);
    }
    SUBCASE("only the slept night must be paid to leave") {
        inn.given(about<RecordPayment>(1, {{"amount", "99.99"}}));
        CHECK(inn.then(about<CheckOut>(1)) == "balance_due");
        inn.given(about<RecordPayment>(1, {{"amount", "0.01"}, {"lineId", nth<LineId>(1).text()}}));
        CHECK(inn.then(about<CheckOut>(1)).each("type") ==
              Json::list({"posada.room.condition_set.v1", "posada.reservation.changed.v1",
                          "posada.reservation.presence_changed.v1"}));
    }
    SUBCASE("undoing the check-out restores the stay at its old prices") {
        const auto before = inn.booking(1);
        inn.given(leave);
        CHECK(inn.booking(1).total == money("100.00"));
        inn.given(
            EditLodging{the_inn, ok(json::read<LodgingPatch>(R"({"roomTypes": [{"code": "standard", "price": 1}]})"))});
        CHECK(inn.then(about<UndoCheckIn>(1)) == "not_active");
        inn.given(about<UndoCheckOut>(1));
        CHECK(inn.booking(1) == before);
    }
    SUBCASE("it takes another room if that one has been given away, and fails if all are sold") {
        inn.given(leave);
        given_stay(inn, 2, "06-10", "06-11");
        inn.given(put_in(2, "1"));
        CHECK(booking_in(ok(inn.when(about<UndoCheckOut>(1))).back())->room_names_on(on("06-10")) == Codes{"2"});
        given_stay(inn, 3, "06-10", "06-11");
        given_stay(inn, 4, "06-10", "06-11");
        CHECK(inn.then(about<UndoCheckOut>(1)) == "sold_out");
        inn.given(about<UndoCheckOut>(1, {{"keepDates", true}}));
        CHECK(inn.booking(1).presence == Presence::in_house);
    }
    SUBCASE("it does not restore a stay that has been changed since") {
        inn.given(leave);
        inn.given(stay_changed(1, {{"guests", {{"adults", 2}}}, {"correctPast", true}}));
        CHECK(inn.then(about<UndoCheckOut>(1)) == "not_active");
    }
    SUBCASE("the room keeps its name until the guest has checked out") {
        inn.at("2032-06-12T15:00:00Z");
        const EditLodging unname{
            the_inn, ok(json::read<LodgingPatch>(R"({"roomTypes": [{"code": "standard", "roomNames": []}]})"))};
        CHECK(inn.then(unname) == "units_in_use");
        inn.given(leave);
        CHECK(inn.answer(unname) == "ok");
    }
    SUBCASE("nothing contradicts the check-in or the check-out") {
        CHECK(inn.then(about<SetStatus>(1, {{"status", "no_show"}})) == "checked_in");
        CHECK(inn.then(stay_changed(1, {{"checkIn", day("06-11")}, {"correctPast", true}})) == "checked_in");
        const ImportReservation cancelled{.id = nth<ReservationId>(1),
                                          .lodging_id = the_inn,
                                          .request = {.stay = inn.booking(1).stay(), .guests = {.adults = 1}},
                                          .total = money("300.00"),
                                          .status = Status::cancelled};
        CHECK(inn.then(cancelled) == "precondition_failed status");
        inn.given(leave);
        CHECK(inn.then(stay_changed(1, {{"checkOut", day("06-11")}})) == "checked_in");
    }
}

TEST_CASE("given an imported stay, a correction replaces its history only until the desk has dealt with it") {
    auto inn = inn_with_named_rooms();
    ImportReservation row{.id = nth<ReservationId>(1),
                          .lodging_id = the_inn,
                          .request = {.stay = {on("06-10"), on("06-12")}, .guests = {.adults = 1}},
                          .total = money("200.00")};
    inn.given(row);
    row.room_type = "suite";
    CHECK(inn.then(row)[0]["type"] == "posada.reservation.imported.v1");

    SUBCASE("a payment") {
        inn.given(about<RecordPayment>(1, {{"amount", 200}}));
        CHECK(inn.then(row)[0]["type"] == "posada.reservation.changed.v1");
    }
    SUBCASE("a check-in, whose room the correction leaves dirty") {
        inn.given(about<CheckIn>(1));
        CHECK(std::holds_alternative<ReservationChanged>(inn.given(row).back()));
        CHECK(rooms_by_night(inn, 1) == "SS");
        CHECK(condition_of(inn, "1") == Condition::dirty);
        CHECK(ok(inn.when(row)).empty());
    }
}

TEST_CASE("a guest who has arrived today keeps the night, and neither they nor a deadline can end the stay") {
    auto inn = inn_with_named_rooms();
    given_stay(inn, 1, "06-10", "06-13");
    inn.given(about<SetStatus>(1, {{"status", "pending_payment"}, {"expiresAt", "2032-06-10T16:00:00Z"}}));
    inn.given(about<CheckIn>(1));
    CHECK(inn.then(about<SetStatus>(1, {{"status", "cancelled"}, {"cause", "guest"}})) == "checked_in");
    CHECK(inn.then(about<ChangeReservation>(1, {{"cause", "guest"}})) == "forbidden");
    inn.at("2032-06-10T17:00:00Z");
    inn.given(about<Expire>(1));
    CHECK(inn.then(DeleteLodging{the_inn, true})[0]["data"]["booking"]["total"] == "100.00");
    inn.given(about<CheckOut>(1, {{"force", true}}));
    CHECK(inn.booking(1).status == Status::pending_payment);
    CHECK(rooms_by_night(inn, 1) == "1");
}

}  // namespace posada::test
