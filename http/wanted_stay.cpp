#include "http/wanted_stay.hpp"

namespace posada::http {

StayRequest WantedRooms::request_for(Stay stay) const {
    return {.stay = stay,
            .guests = guests.party(),
            .rooms = rooms.value_or(RoomCount{}),
            .ages = sorted_ages(guests.ages),
            .residence = residence};
}

Choices WantedRooms::choices(bool by_staff) const {
    Choices chosen{.rate_plan = rate_plan, .extras = distinct_codes(plain_codes(extras))};
    if (by_staff) chosen.by_staff = true;
    return chosen;
}

Result<Choices> WantedTerms::choices_for(const WantedRoomsWithCode& wanted, NonBlockingCall& call) const {
    const bool by_staff = call.caller.runs(lodging_id);
    if (!by_staff && (wanted.nightly_price || override_rules))
        return refuse(Code::forbidden, "Only the lodging can set nightlyPrice or overrideRules.");
    auto chosen = wanted.choices(by_staff);
    chosen.nightly_price = wanted.nightly_price;
    if (override_rules == true) chosen.override_rules = true;
    if (wanted.promo_code) chosen.promo = TRY(call.guess_promo_code(*wanted.promo_code, by_staff));
    return chosen;
}

void WantedTerms::check_arrival_too(FieldErrors& errors, Instant now) const {
    if (!errors.empty() && override_rules != true)
        check_arrival(check_in, earliest_today(now), latest_today(now), errors);
}

std::vector<Code> refusals_of_a_sale(std::initializer_list<Code> others) {
    constexpr std::array of_any_sale{Code::sold_out,       Code::lodging_closed,         Code::night_closed,
                                     Code::arrival_closed, Code::departure_closed,       Code::stay_too_short,
                                     Code::stay_too_long,  Code::outside_booking_window, Code::too_many_guests,
                                     Code::price_changed,  Code::promo_code_not_valid,   Code::forbidden};
    std::vector<Code> all(others);
    std::ranges::copy(of_any_sale, std::back_inserter(all));
    return all;
}

}  // namespace posada::http
