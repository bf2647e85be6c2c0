#include "commands/writer/invariants.hpp"

#include "tests/support/given.hpp"

namespace posada::test {

TEST_CASE("a fact that a faulty decider returns is caught before it is applied") {
    History inn(inn_details());
    auto made = std::get<ReservationMade>(ok(inn.when(booking_of(9, "06-10", "06-12"))).front());
    CHECK_NOTHROW(commands::ensure_sound(inn.state, made));

    SUBCASE("the rooms are taken") {
        inn.given(booking_of(1, "06-11", "06-12"));
        inn.given(booking_of(2, "06-11", "06-13"));
        CHECK_THROWS_WITH(commands::ensure_sound(inn.state, made), "a room would be sold twice");
        CHECK_NOTHROW(
            commands::ensure_sound(inn.state, ReservationImported{.lodging_id = the_inn, .booking = made.booking}));
    }
    SUBCASE("the total is not the sum") {
        made.booking.total += money("0.01");
        CHECK_THROWS_WITH(commands::ensure_sound(inn.state, made), "a stay's prices do not add up to its total");
    }
    SUBCASE("a night has no price") {
        made.booking.check_out += Days(1);
        CHECK_THROWS_WITH(commands::ensure_sound(inn.state, made), "a stay does not have one price for each night");
    }
}

}  // namespace posada::test
