#include "tests/support/given.hpp"

#include "domain/json/read.hpp"
#include "events/codec.hpp"
#include "queries/price_view.hpp"

namespace posada::test {

Date on(std::string_view month_and_day) {
    return parsed<Date>(day(month_and_day));
}

Money money(std::string_view amount) {
    return parsed<Money>(amount);
}

LodgingDetails inn_details() {
    return {.spot_id = nth<SpotId>(2000),
            .name = "Casa",
            .description = "Quiet rooms",
            .stars = 3,
            .address = "Calle 1",
            .images = {"casa.jpg"},
            .time_zone = parsed<TimeZone>("America/Montevideo"),
            .open = true,
            .room_types = {{.code = "standard",
                            .name = "Standard",
                            .units = 2,
                            .price = money("100.00"),
                            .pricing = Pricing::per_room}}};
}

Result<LodgingDetails> inn_with(std::string_view patch, LodgingDetails inn) {
    return patched(std::move(inn), TRY(json::read<LodgingPatch>(patch)));
}

std::string sums_of(const Booking& booking) {
    queries::PriceView view;
    view.set_price(booking);
    std::vector<std::string> sums;
    sums.reserve(view.breakdown.size());
    for (const auto& line : view.breakdown) sums.push_back(fmt::format("{} {}", line.code, line.amount.text()));
    return fmt::format("{}", fmt::join(sums, ", "));
}

commands::Book booking_of(int number, std::string_view check_in, std::string_view check_out) {
    return {.id = nth<ReservationId>(number),
            .lodging_id = the_inn,
            .request = {.stay = {.check_in = on(check_in), .check_out = on(check_out)}, .guests = {.adults = 1}},
            .contact = {.key = number, .box = "c2VhbGVk"}};
}

Json shown(const std::vector<Fact>& facts) {
    std::vector<Json> all;
    for (const auto& fact : facts) {
        const auto encoded = Json::parse(encode({.fact = fact}));
        all.push_back({{"type", encoded["type"]}, {"data", encoded["data"]}});
    }
    return Json::list(all);
}

std::vector<Fact> History::given(const commands::Command& command) {
    auto facts = ok(when(command));
    for (const auto& fact : facts) given(fact);
    return facts;
}

Json History::then(const commands::Command& command) const {
    const auto decision = when(command);
    return decision ? shown(*decision) : Json(verdict(decision));
}

}  // namespace posada::test
