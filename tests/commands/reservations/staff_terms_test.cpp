#include "tests/support/given.hpp"

// What only staff may do to a sale: set its price, pass over its rules, move it from a given night, and charge a fee.
namespace posada::test {

using namespace commands;

namespace {

History inn_with_suite() {
    return History(ok(inn_with(R"({"cancellationPolicy": {"freeDays": 0, "feePercent": 50}, "roomTypes": [
        {"code": "standard", "pricing": "per_guest"}, {"code": "suite", "units": 1, "price": 300, "pricing": "per_room"}]})")));
}

Book standard_stay(int number, std::string_view check_in, std::string_view check_out, Choices choices = {}) {
    auto booking = booking_of(number, check_in, check_out);
    booking.room_type = "standard";
    booking.choices = std::move(choices);
    return booking;
}

ChangeReservation staff_change(const Json& changes) {
    return about<ChangeReservation>(1, {{"changes", changes}});
}

/// Each night's room type by its first two letters, and its price: "st100 su300".
std::string types_and_prices(const Booking& booking) {
    std::vector<std::string> nights;
    for (auto night = booking.check_in; const auto price : booking.prices()) {
        nights.push_back(fmt::format("{}{}", booking.span_on(night).room_type.substr(0, 2), price.minor / 100));
        night += Days(1);
    }
    return fmt::format("{}", fmt::join(nights, " "));
}

}  // namespace

TEST_CASE("given a stay that moves to the suite on its third night") {
    auto inn = inn_with_suite();
    inn.given(standard_stay(1, "06-10", "06-14"));
    inn.given(staff_change({{"roomType", "suite"}, {"from", day("06-12")}}));
    const auto after = [&](const Json& changes) {
        inn.given(staff_change(changes));
        return types_and_prices(inn.booking(1));
    };
    REQUIRE(types_and_prices(inn.booking(1)) == "st100 st100 su300 su300");

    SUBCASE("other changes leave the move as it is") {
        CHECK(after({{"checkOut", day("06-15")}}) == "st100 st100 su300 su300 su300");
        CHECK(after({{"guests", {{"adults", 2}}}}) == "st200 st200 su300 su300 su300");
        CHECK(after({{"checkOut", day("06-11")}}) == "st200");
        CHECK(inn.booking(1).room_type == "standard");
    }
    SUBCASE("naming a room type moves every night that has not passed") {
        inn.at("2032-06-11T15:00:00Z");
        CHECK(after({{"roomType", "suite"}, {"nightlyPrice", 150}}) == "st100 su150 su300 su300");
    }
    SUBCASE("a change of rooms must say which type it means") {
        CHECK(inn.then(staff_change({{"rooms", 2}, {"guests", {{"adults", 2}}}})) == "invalid_request roomType");
        CHECK(inn.then(staff_change({{"nightlyPrice", 1}, {"from", day("06-11")}})) == "invalid_request roomType");
    }
    SUBCASE("a price needs nights that it is for") {
        CHECK(inn.then(staff_change({{"nightlyPrice", 1}})) == "invalid_request nightlyPrice");
        CHECK(after({{"nightlyPrice", 200}, {"from", day("06-13")}}) == "st100 st100 su300 su200");
    }
    SUBCASE("the night must be one of the stay, and not in the past by accident") {
        CHECK(inn.then(staff_change({{"roomType", "suite"}, {"from", day("06-14")}})) == "invalid_request from");
        inn.at("2032-06-13T15:00:00Z");
        const Json earlier{{"roomType", "suite"}, {"from", day("06-11")}};
        CHECK(inn.then(staff_change(earlier)) == "invalid_request from");
        CHECK(after({{"roomType", "standard"}, {"overrideRules", true}}) == "st100 st100 su300 st100");
        CHECK(after(earlier.with({{"correctPast", true}})) == "st100 su300 su300 su300");
    }
    SUBCASE("the guest sets no price") {
        CHECK(inn.then(about<ChangeReservation>(1, {{"cause", "guest"}, {"changes", {{"overrideRules", false}}}})) ==
              "forbidden");
    }
}

TEST_CASE("a price that staff have set keeps the night's taxes, and is not the guest's to multiply or trade in") {
    History inn(ok(inn_with(R"({"ratePlans": [{"code": "saver", "name": "Saver", "percent": -10}],
                                "taxes": [{"code": "vat", "name": "VAT", "percent": 10}]})")));
    inn.given(booking_of(1, "06-10", "06-12"));
    inn.given(EditLodging{the_inn, ok(json::read<LodgingPatch>(R"({"taxes": []})"))});
    inn.given(staff_change({{"nightlyPrice", 50}, {"from", day("06-11")}}));
    CHECK(sums_of(inn.booking(1)) == "standard 150.00, vat 15.00");

    inn.given(standard_stay(2, "06-20", "06-21", {.nightly_price = money("300")}));
    const auto by_guest = [&](const Json& changes) {
        return inn.answer(about<ChangeReservation>(2, {{"cause", "guest"}, {"changes", changes}}));
    };
    CHECK(by_guest({{"ratePlan", "saver"}}) == "forbidden");
    CHECK(by_guest({{"rooms", 2}, {"guests", {{"adults", 2}}}}) == "forbidden");
    CHECK(by_guest({{"checkOut", day("06-22")}}) == "ok");
}

TEST_CASE("overriding passes over every rule but the number of rooms and beds") {
    History inn(ok(inn_with(
        R"({"open": false, "bookingWindow": {"minDays": 9}, "roomTypes": [{"code": "standard", "maxGuests": 1}]})")));
    inn.given(WriteCalendar{
        .id = the_inn,
        .entry = {.room_type = "standard", .from = on("01-15"), .to = on("01-20"), .closed = true, .min_stay = 5}});
    const Choices overriding{.nightly_price = money("80"), .override_rules = true};
    CHECK(inn.then(standard_stay(1, "01-14", "01-16")) == "invalid_request checkIn");
    inn.given(standard_stay(1, "01-14", "01-16", overriding));
    CHECK(inn.then(staff_change({{"checkOut", day("01-17")}})) == "lodging_closed");
    inn.given(staff_change({{"checkIn", day("01-13")}, {"checkOut", day("01-17")}, {"overrideRules", true}}));
    CHECK(types_and_prices(inn.booking(1)) == "st100 st80 st80 st100");

    auto crowd = standard_stay(2, "01-14", "01-16", overriding);
    crowd.request.guests.adults = 2;
    CHECK(inn.then(crowd) == "too_many_guests");
    crowd.request.rooms = 2;
    CHECK(inn.then(crowd) == "sold_out");
}

TEST_CASE("staff charge a fee by amount or by policy, and otherwise none") {
    auto inn = inn_with_suite();
    inn.given(standard_stay(1, "06-10", "06-12"));
    inn.at("2032-06-10T15:00:00Z");
    const auto fee_of = [&](const char* status, const Json& fee) {
        const auto decided = inn.then(about<SetStatus>(1, {{"status", status}, {"fee", fee}}));
        return decided.size() == 0 ? decided : decided[0]["data"]["booking"]["cancellationFee"];
    };
    CHECK(fee_of("cancelled", "12.5") == "12.50");
    CHECK(fee_of("cancelled", "policy") == "0.00");
    CHECK(fee_of("no_show", "policy") == "100.00");
    CHECK(fee_of("accepted", "1") == "invalid_request fee");
    CHECK(fee_of("no_show", "0.001") == "invalid_request fee");
    inn.given(about<SetStatus>(1, {{"status", "cancelled"}}));
    CHECK(inn.booking(1).cost() == money("0"));
    // A fee that is added later goes by the day of the cancellation.
    inn.at("2032-06-20T15:00:00Z");
    CHECK(fee_of("cancelled", "policy") == "0.00");
}

}  // namespace posada::test
