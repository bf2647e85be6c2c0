#include "domain/pricing/alternatives.hpp"

#include <random>

#include "tests/support/given.hpp"

namespace posada::test {
namespace {

/// The first arrivals that work, found by trying every day in order of distance, with the rules spelt out again.
std::vector<Stay> nearest_by_trying(const std::vector<Night>& nights, int asked_day, int asked_length, int first_day) {
    std::vector<int> days(91);
    std::ranges::generate(days, [day = std::max(asked_day, first_day) - 45]() mutable { return day++; });
    std::ranges::sort(days, {},
                      [&](int day) { return std::pair(std::abs(day - std::max(asked_day, first_day)), -day); });
    std::vector<Stay> found;
    for (const int day : days) {
        const int length = std::max(asked_length, nights.at(day).rules.min_stay.value_or(1));
        const auto is_free = [](const Night& night) { return night.sold < 2 && !night.rules.closed; };
        if (day >= first_day && found.size() < 3 &&
            std::ranges::all_of(std::span(nights).subspan(day, length), is_free))
            found.push_back({.check_in = nights[day].date, .check_out = nights[day].date + Days(length)});
    }
    return found;
}

}  // namespace

TEST_CASE("the alternatives to a stay are the nearest that can be booked") {
    constexpr int today = 50;
    for (unsigned seed = 0; seed < 200; ++seed) {
        CAPTURE(seed);
        std::mt19937 dice(seed);
        const auto roll = [&](int sides) { return static_cast<int>(dice() % sides); };
        auto inn = inn_details();
        inn.booking_window.min_days = roll(10);
        inn.room_types.front().max_guests = 2;
        std::vector<Night> nights;
        const int crowding = 2 + roll(10);
        for (const auto date : dates_through(on("01-01"), on("01-01") + Days(600))) {
            auto& night = nights.emplace_back(Night{.date = date, .sold = roll(crowding) == 0 ? 2 : 0});
            if (roll(20) == 0) night.rules.closed = true;
            if (roll(4) == 0) night.rules.min_stay = 1 + roll(7);
        }
        const int day = today + roll(60);
        const int length = 1 + roll(6);
        const StayRequest asked{.stay = {.check_in = nights[day].date, .check_out = nights[day + length].date},
                                .guests = {.adults = 1 + roll(4)}};
        const NightsOf nights_of = [&](const RoomType& /*room*/, Stay stay) {
            return std::span<const Night>(nights).subspan((stay.check_in - on("01-01")).count(), stay.length());
        };

        const auto found = alternatives(inn, asked, nights_of, nights[today].date);
        CHECK(std::vector<Stay>(found.begin(), found.end()) ==
              nearest_by_trying(nights, day, length, today + inn.booking_window.min_days));
        for (const auto& each : found) {
            CHECK(each.rooms == (asked.guests.adults + 1) / 2);
            CHECK(each.total.minor == std::int64_t{10'000} * each.rooms * each.length());
        }
    }
}

}  // namespace posada::test
