#include "domain/pricing/quote.hpp"

#include <algorithm>

namespace posada {
namespace {

std::vector<Date> dates_where(std::span<const Night> nights, const auto& holds) {
    std::vector<Date> dates;
    for (const auto& night : nights) {
        if (holds(night)) dates.push_back(night.date);
    }
    return dates;
}

}  // namespace

Result<Quote> quote(const LodgingDetails& lodging, const RoomType& room, const StayRequest& request,
                    std::span<const Night> nights, Date today) {
    TRY(check_window(lodging, request.stay.check_in, today));
    TRY(check_open(lodging));
    TRY(check_beds(room, request));
    TRY(check_not_closed(nights));
    TRY(check_length(nights.front(), request.stay));
    TRY(check_free(room, request.rooms, nights));

    Quote offer;
    offer.nights.reserve(nights.size());
    for (const auto& night : nights) {
        offer.nights.push_back(price_night(night.rate(room), room.pricing, request, lodging.currency));
        if (const auto left = night.left(room)) offer.units_left = std::min(*left, offer.units_left.value_or(*left));
    }
    offer.total = total_of(offer.nights);
    return offer;
}

Result<> check_open(const LodgingDetails& lodging) {
    if (lodging.open) return {};
    return refuse(Code::lodging_closed, "The lodging is not taking bookings.");
}

Result<> check_window(const LodgingDetails& lodging, Date check_in, Date today) {
    FieldErrors errors;
    check_arrival(check_in, today, today, errors);
    TRY(fail_if_any(std::move(errors)));

    const auto [min_days, max_days] = lodging.booking_window;
    if (check_in - today < Days(min_days)) {
        return refuse(Code::outside_booking_window, fmt::format("Book at least {} days before arrival.", min_days));
    }
    if (max_days && check_in - today > Days(*max_days)) {
        return refuse(Code::outside_booking_window, fmt::format("Book at most {} days before arrival.", *max_days));
    }
    return {};
}

Result<> check_beds(const RoomType& room, const StayRequest& request) {
    if (!room.max_guests || request.guests.beds() <= *room.max_guests * request.rooms) return {};
    return refuse(Code::too_many_guests, fmt::format("A room of this type takes {} guests.", *room.max_guests));
}

Result<> check_length(const Night& arrival, Stay stay) {
    const int shortest = arrival.rules.min_stay.value_or(1);
    const int longest = arrival.rules.max_stay.value_or(Stay::max_nights);
    if (stay.length() < shortest) {
        return refuse(Code::stay_too_short, fmt::format("A stay from that day has at least {} nights.", shortest));
    }
    if (stay.length() > longest) {
        return refuse(Code::stay_too_long, fmt::format("A stay from that day has at most {} nights.", longest));
    }
    return {};
}

Result<> check_not_closed(std::span<const Night> nights) {
    const auto closed = dates_where(nights, [](const Night& night) { return night.rules.closed.value_or(false); });
    if (closed.empty()) return {};
    return refuse(Code::night_closed, fmt::format("Closed on {}.", list_dates(closed)));
}

Result<> check_free(const RoomType& room, int rooms, std::span<const Night> nights) {
    const auto full = dates_where(nights, [&](const Night& night) { return night.left(room).value_or(rooms) < rooms; });
    if (full.empty()) return {};
    return refuse(Code::sold_out, fmt::format("Not enough rooms are free on {}.", list_dates(full)));
}

NightPrice price_night(Money rate, Pricing pricing, const StayRequest& request, Currency currency) {
    const int hundredths = pricing == Pricing::per_room ? 100 * request.rooms : request.guests.shares();
    return {.rate = rate, .pricing = pricing, .price = rate.scaled(hundredths, 100, currency)};
}

std::string list_dates(std::span<const Date> dates) {
    const auto shown = dates.first(std::min<std::size_t>(dates.size(), 31));
    std::string text;
    for (const auto date : shown) text += (text.empty() ? "" : ", ") + to_text(date);
    if (shown.size() < dates.size()) text += fmt::format(" and {} more", dates.size() - shown.size());
    return text;
}

}  // namespace posada
