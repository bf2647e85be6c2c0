#include "domain/pricing/alternatives.hpp"

#include <algorithm>

#include "domain/json/fields.hpp"

namespace posada {
namespace {

constexpr std::size_t max_alternatives = 3;

/// The day in the booking window that is closest to the one asked for.
Date nearest_arrival(const LodgingDetails& lodging, Date asked, Date today) {
    const auto [min_days, max_days] = lodging.booking_window;
    return std::max(today + Days(min_days), max_days ? std::min(asked, today + Days(*max_days)) : asked);
}

StayRequest fitted(StayRequest request, const RoomType& room, const Night& arrival) {
    const int longest = arrival.rules.max_stay.value_or(Stay::max_nights);
    const int length = std::max(arrival.rules.min_stay.value_or(1), std::min(request.stay.length(), longest));
    request.stay = {.check_in = arrival.date, .check_out = arrival.date + Days(length)};
    if (room.max_guests) request.rooms = std::max(request.rooms, ((request.guests.beds() - 1) / *room.max_guests) + 1);
    return request;
}

bool is_well_formed(const StayRequest& request) {
    FieldErrors errors;
    check_request(request, errors);
    return errors.empty() && request.rooms <= json::bounds_of<RoomCount>->max;
}

std::optional<Alternative> cheapest_from(Date arrival, const LodgingDetails& lodging, const StayRequest& asked,
                                         const NightsOf& nights_of, Date today) {
    std::optional<Alternative> cheapest;
    for (const auto& room : lodging.room_types) {
        const auto request =
            fitted(asked, room, nights_of(room, {.check_in = arrival, .check_out = arrival + Days(1)}).front());
        if (!is_well_formed(request)) continue;
        const auto quoted = quote({lodging, room, request}, nights_of(room, request.stay.with_departure()), today);
        if (quoted && (!cheapest || quoted->total < cheapest->total))
            cheapest = Alternative{request.stay, room.code, request.rooms, quoted->total};
    }
    return cheapest;
}

}  // namespace

Stay nights_near(const LodgingDetails& lodging, Stay asked, Date today) {
    const auto centre = nearest_arrival(lodging, asked.check_in, today);
    return {.check_in = centre - Days(max_shift_days),
            .check_out = centre + Days(max_shift_days + Stay::max_nights + 1)};
}

std::vector<Alternative> alternatives(const LodgingDetails& lodging, const StayRequest& asked,
                                      const NightsOf& nights_of, Date today) {
    const auto centre = nearest_arrival(lodging, asked.stay.check_in, today);
    std::vector<Alternative> found;
    for (int step = 0; step <= 2 * max_shift_days && found.size() < max_alternatives; ++step) {
        // The same day, one day later, one day earlier, two days later, and so on.
        const auto arrival = centre + Days(step % 2 == 1 ? (step + 1) / 2 : -step / 2);
        if (auto cheapest = cheapest_from(arrival, lodging, asked, nights_of, today))
            found.push_back(*std::move(cheapest));
    }
    return found;
}

}  // namespace posada
