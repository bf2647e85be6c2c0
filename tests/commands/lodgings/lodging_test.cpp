#include "domain/json/read.hpp"
#include "tests/support/given.hpp"

namespace posada::test {

using namespace commands;

namespace {

EditLodging inn_edit(std::string_view changes) {
    return {.id = the_inn, .changes = ok(json::read<LodgingPatch>(changes))};
}

}  // namespace

TEST_CASE("given no lodging") {
    const History history;
    RegisterLodging bare{.id = the_inn, .lodging = {{}, nth<SpotId>(1), {"Casa"}}, .spot_listed = true};

    SUBCASE("a name and a spot are enough for a closed one") {
        CHECK(history.then(bare) == shown({LodgingRegistered{.lodging_id = the_inn,
                                                             .details = {.spot_id = nth<SpotId>(1), .name = "Casa"}}}));
    }
    SUBCASE("asking for it to be open names all that it lacks") {
        bare.lodging.open = true;
        bare.spot_listed = false;
        CHECK(history.then(bare) == "invalid_request address description images roomTypes spotId stars");
    }
    SUBCASE("there is nothing to edit, delete or book") {
        CHECK(history.then(inn_edit("{}")) == "not_found");
        CHECK(history.then(DeleteLodging{.id = the_inn}) == "not_found");
        CHECK(history.then(booking_of(1, "06-10", "06-11")) == "not_found");
    }
}

TEST_CASE("given a lodging with both rooms sold on one night") {
    History history(inn_details());
    history.given(booking_of(1, "06-10", "06-12"));
    history.given(booking_of(2, "06-11", "06-13"));
    const auto one_room = inn_edit(R"({"roomTypes": [{"code": "standard", "units": 1}]})");

    SUBCASE("an edit keeps what it does not name") {
        auto edited = inn_details();
        edited.stars = 4;
        edited.room_types[0].units = std::nullopt;
        CHECK(history.then(inn_edit(R"({"stars": 4, "roomTypes": [{"code": "standard", "units": null}]})")) ==
              shown({LodgingEdited{.lodging_id = the_inn, .details = edited}}));
    }
    SUBCASE("lowering the units is refused, naming that night") {
        const auto refusal = history.when(one_room).error();
        CHECK(refusal.code == Code::units_in_use);
        CHECK(refusal.detail == "More rooms of type standard than that are taken on 2032-06-11.");
    }
    SUBCASE("but not once that night has passed, or a room is given back") {
        SUBCASE("passed") {
            history.at("2032-06-12T12:00:00Z");
        }
        SUBCASE("given back") {
            history.given(SetStatus{.id = nth<ReservationId>(1), .status = Status::rejected});
        }
        CHECK(history.answer(one_room) == "ok");
    }
    SUBCASE("the room type cannot be removed") {
        CHECK(history.then(inn_edit(R"({"roomTypes": [{"code": "suite", "price": 1}]})")) == "units_in_use");
    }
    SUBCASE("an open lodging cannot lose what it needs, nor a price its meaning") {
        CHECK(history.then(inn_edit(R"({"images": [], "stars": null})")) == "invalid_request images stars");
        CHECK(history.then(inn_edit(R"({"roomTypes": [{"code": "standard", "price": "1.005"}, {"code": "new"}]})")) ==
              "invalid_request roomTypes[0].price roomTypes[1].price");
    }
    SUBCASE("closing it stops bookings and leaves the reservations") {
        CHECK(history.given(inn_edit(R"({"open": false})")).size() == 1);
        CHECK(history.then(booking_of(3, "07-01", "07-02")) == "lodging_closed");
    }
    SUBCASE("deleting it is refused unless the coming reservations may be cancelled") {
        history.given(SetStatus{.id = nth<ReservationId>(1), .status = Status::rejected});
        CHECK(history.then(DeleteLodging{.id = the_inn}) == "has_reservations");
        auto cancelled = history.booking(2);
        cancelled.status = Status::cancelled;
        CHECK(history.then(DeleteLodging{.id = the_inn, .cancel_reservations = true}) ==
              shown({ReservationStatusChanged{.reservation_id = nth<ReservationId>(2),
                                              .lodging_id = the_inn,
                                              .booking = cancelled,
                                              .previous_status = Status::created,
                                              .cause = Cause::lodging_deleted},
                     LodgingDeleted{the_inn}}));
    }
}

}  // namespace posada::test
