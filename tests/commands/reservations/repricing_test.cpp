#include "domain/json/read.hpp"
#include "tests/support/given.hpp"

namespace posada::test {

using namespace commands;

TEST_CASE("given three nights with extras, taxes and a promo code, booked before every price went up") {
    constexpr std::string_view rules = R"({{"country": "UY",
        "roomTypes": [{{"code": "standard", "price": {0}00}}],
        "ratePlans": [{{"code": "saver", "name": "Saver", "percent": -50, "cancellationPolicy": {{"refundable": false}}}},
                      {{"code": "staff", "name": "Staff", "percent": -90, "public": false}}],
        "extras": [{{"code": "clean", "name": "Cleaning", "price": {0}0, "mandatory": true}},
                   {{"code": "boat", "name": "Boat", "price": {0}5}},
                   {{"code": "food", "name": "Food", "price": {0}, "per": "person_night"}}],
        "taxes": [{{"code": "vat", "name": "VAT", "percent": {0}0, "residentsOnly": true}},
                  {{"code": "levy", "name": "Levy", "amount": {0}, "per": "person", "maxNights": 2}}]}})";
    History history(ok(inn_with(fmt::format(rules, 1))));
    const auto key = nth<PromoKey>(1);
    history.given(AddPromoCode{the_inn, nth<PromoId>(1), {.amount = money("20"), .max_uses = {{1}}}, key});
    auto book = booking_of(1, "06-10", "06-13");
    book.choices = {.extras = Codes{"boat"}, .promo = key};
    history.given(book);
    REQUIRE(sums_of(history.booking(1)) == "standard 240.00, clean 10.00, boat 15.00, vat 24.00, levy 2.00");
    history.given(LodgingEdited{.lodging_id = the_inn, .details = ok(inn_with(fmt::format(rules, 2)))});

    Cause cause = Cause::guest;
    const auto after = [&](std::string_view patch, Clearable<PromoKey> promo = std::nullopt) {
        const auto decision =
            history.when(ChangeReservation{book.id, ok(json::read<StayPatch>(patch)), cause, {}, promo});
        if (!decision) return verdict(decision);
        history.given(decision->front());
        return sums_of(history.booking(1));
    };

    SUBCASE("an added night has today's rate and tax, and the code that the guest holds the only use of") {
        CHECK(after(R"({"checkOut": "2032-06-14"})") ==
              "standard 420.00, clean 10.00, boat 15.00, vat 60.00, levy 2.00");
    }
    SUBCASE("what is paid once, and the nights that a levy is capped at, follow a later arrival") {
        CHECK(after(R"({"checkIn": "2032-06-11"})") ==
              "standard 160.00, clean 10.00, boat 15.00, vat 16.00, levy 2.00");
    }
    SUBCASE("a stay on other nights is bought anew") {
        CHECK(after(R"({"checkIn": "2032-07-01", "checkOut": "2032-07-02"})") ==
              "standard 180.00, clean 20.00, boat 25.00, vat 36.00, levy 2.00");
    }
    SUBCASE("an extra is added at today's price, and only a chosen one can be dropped") {
        CHECK(after(R"({"extras": ["food"]})") == "standard 240.00, clean 10.00, food 6.00, vat 24.00, levy 2.00");
        CHECK(after(R"({"extras": ["spa"]})") == "invalid_request extras");
    }
    SUBCASE("another party or residence pays by the rules of the booking") {
        CHECK(after(R"({"guests": {"adults": 2}, "residence": "AR"})") ==
              "standard 240.00, clean 10.00, boat 15.00, levy 4.00");
        CHECK(after(R"({"residence": null})") == "standard 240.00, clean 10.00, boat 15.00, vat 24.00, levy 4.00");
    }
    SUBCASE("taking the code away gives its use back") {
        CHECK(after("{}", std::optional<PromoKey>()) ==
              "standard 300.00, clean 10.00, boat 15.00, vat 30.00, levy 2.00");
        CHECK(history.state.lodgings.at(the_inn).promo(key)->uses == 0);
        CHECK(after("{}", nth<PromoKey>(2)) == "promo_code_not_valid");
        CHECK(after("{}", key) == "standard 240.00, clean 10.00, boat 15.00, vat 24.00, levy 2.00");
    }
    SUBCASE("another plan sells the stay again, and leaving a non-refundable one does not shed its fee") {
        CHECK(after(R"({"ratePlan": "staff"})") == "invalid_request ratePlan");
        CHECK(after(R"({"ratePlan": "saver"})") == "standard 240.00, clean 20.00, boat 25.00, vat 48.00, levy 4.00");
        CHECK_FALSE(history.state.reservations.at(book.id).cancellation_policy.is_refundable());
        after(R"({"ratePlan": "base"})");
        history.given(SetStatus{.id = book.id, .status = Status::cancelled, .cause = Cause::guest});
        CHECK(history.booking(1).cancellation_fee == money("337.00"));
    }
    SUBCASE("a withdrawn plan keeps its nights, and sells no more") {
        cause = Cause::staff;
        after(R"({"ratePlan": "staff"})");
        history.given(LodgingEdited{.lodging_id = the_inn, .details = inn_details()});
        CHECK(after(R"({"checkOut": "2032-06-14"})") == "invalid_request ratePlan");
        CHECK(after(R"({"checkOut": "2032-06-11"})") == "clean 20.00, boat 25.00, levy 2.00");
    }
    SUBCASE("in mid-stay, the slept night changes only with correctPast") {
        history.at("2032-06-11T15:00:00Z");
        cause = Cause::staff;
        CHECK(after(R"({"extras": []})") == "invalid_request extras");
        CHECK(after("{}", std::optional<PromoKey>()) == "invalid_request promoCode");
        CHECK(after(R"({"extras": ["boat", "food"], "guests": {"adults": 2}})") ==
              "standard 240.00, clean 10.00, boat 15.00, food 8.00, vat 24.00, levy 3.00");
        CHECK(after(R"({"checkOut": "2032-06-12", "correctPast": true})") ==
              "standard 160.00, clean 10.00, boat 15.00, food 4.00, vat 16.00, levy 3.00");
        CHECK(after(R"({"residence": "BR"})") ==
              "standard 160.00, clean 10.00, boat 15.00, food 4.00, vat 8.00, levy 3.00");
        history.at("2032-06-20T15:00:00Z");
        CHECK(after(R"({"ratePlan": "saver", "residence": "UY"})") == "invalid_request ratePlan residence");
    }
    SUBCASE("the calendar's closed days hold for a guest, but not for staff who end a stay early") {
        const CalendarEntry closed{.room_type = "standard",
                                   .from = on("06-09"),
                                   .to = on("06-14"),
                                   .closed_to_arrival = true,
                                   .closed_to_departure = true};
        history.given(CalendarWritten{.lodging_id = the_inn, .entry = closed});
        CHECK(after(R"({"checkIn": "2032-06-09"})") == "arrival_closed");
        CHECK(after(R"({"checkOut": "2032-06-12"})") == "departure_closed");
        CHECK(after(R"({"checkOut": "2032-06-15"})").starts_with("standard 600.00"));
        cause = Cause::staff;
        CHECK(after(R"({"checkOut": "2032-06-12"})").starts_with("standard 160.00"));
    }
    SUBCASE("after an import") {
        const auto import = [&](const char* check_out, const char* total, int adults = 1) {
            history.given(
                ImportReservation{.id = book.id,
                                  .lodging_id = the_inn,
                                  .request = {.stay = {on("06-10"), on(check_out)}, .guests = {.adults = adults}},
                                  .total = money(total)});
            return sums_of(history.booking(1));
        };
        SUBCASE("that adds a night, the others keep their charges") {
            CHECK(import("06-14", "341.00") == "standard 290.00, clean 10.00, boat 15.00, vat 24.00, levy 2.00");
        }
        SUBCASE("of another total, the code and the extras are not had twice, and count for what is sold anew") {
            CHECK(import("06-13", "300.00") == "standard 300.00");
            CHECK(after(R"({"residence": "UY"})") == "standard 300.00");
            CHECK(after(R"({"checkOut": "2032-06-14"})") == "standard 480.00, vat 36.00");
            SUBCASE("before arrival") {
                CHECK(after(R"({"ratePlan": "saver"})") ==
                      "standard 320.00, clean 20.00, boat 25.00, vat 64.00, levy 4.00");
            }
            SUBCASE("in mid-stay") {
                history.at("2032-06-13T15:00:00Z");
                cause = Cause::staff;
                CHECK(after(R"({"ratePlan": "saver"})") == "standard 380.00, vat 16.00");
            }
        }
        SUBCASE("of another party, no later change bills the difference") {
            CHECK(import("06-13", "291.00", 2) == "standard 291.00");
            CHECK(after(R"({"extras": ["boat", "food"]})") == "standard 291.00, food 12.00");
        }
    }
    SUBCASE("deleting the lodging in mid-stay leaves the slept night's charges") {
        history.at("2032-06-11T15:00:00Z");
        history.given(DeleteLodging{.id = the_inn, .cancel_reservations = true});
        CHECK(sums_of(history.booking(1)) == "standard 80.00, clean 10.00, boat 15.00, vat 8.00, levy 1.00");
        CHECK(history.booking(1).total == money("114.00"));
    }
}

}  // namespace posada::test
