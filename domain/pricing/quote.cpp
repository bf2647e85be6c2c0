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

Result<Quote> quote(const Deal& deal, std::span<const Night> days, Date today) {
    TRY(check_can_sell(deal, days, today));
    const auto nights = days.first(days.size() - 1);
    Quote offer{.total = TRY(total_of(deal, nights))};
    for (const auto& night : nights) {
        if (const auto left = night.left(deal.room))
            offer.units_left = std::min(*left, offer.units_left.value_or(*left));
    }
    return offer;
}

Result<> check_can_sell(const Deal& deal, std::span<const Night> days, Date today) {
    const auto nights = days.first(days.size() - 1);
    const auto stay = deal.request.stay;
    TRY(check_window(deal.lodging, stay.check_in, today));
    TRY(check_open(deal.lodging));
    TRY(check_beds(deal.room, deal.request));
    TRY(check_not_closed(nights));
    TRY(check_may_arrive(days.front()));
    TRY(check_may_depart(days.back()));
    TRY(check_length(days.front(), stay));
    TRY(check_free(deal.room, deal.request.rooms, nights));
    return check_plan(*deal.plan, deal.room, stay, today);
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

Result<> check_may_arrive(const Night& arrival) {
    if (!arrival.rules.closed_to_arrival.value_or(false)) return {};
    return refuse(Code::arrival_closed, fmt::format("A stay cannot begin on {}.", to_text(arrival.date)));
}

Result<> check_may_depart(const Night& departure) {
    if (!departure.rules.closed_to_departure.value_or(false)) return {};
    return refuse(Code::departure_closed, fmt::format("A stay cannot end on {}.", to_text(departure.date)));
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

Result<> check_plan_has_room(const RatePlan& plan, const RoomType& room) {
    if (plan.is_sold_with(room.code)) return {};
    return invalid("ratePlan", "must be a plan that is sold with that room type");
}

Result<> check_plan_length(const RatePlan& plan, Stay stay) {
    if (stay.length() >= plan.min_stay.value_or(1)) return {};
    return refuse(Code::stay_too_short,
                  fmt::format("A stay under that rate plan has at least {} nights.", *plan.min_stay));
}

Result<> check_plan_notice(const RatePlan& plan, Date check_in, Date today) {
    if (plan.min_days.value_or(0) == 0 || check_in - today >= Days(*plan.min_days)) return {};
    return refuse(Code::outside_booking_window,
                  fmt::format("Book that rate plan at least {} days before arrival.", *plan.min_days));
}

Result<> check_plan(const RatePlan& plan, const RoomType& room, Stay stay, Date today) {
    TRY(check_plan_has_room(plan, room));
    TRY(check_plan_length(plan, stay));
    return check_plan_notice(plan, stay.check_in, today);
}

std::string list_dates(std::span<const Date> dates) {
    const auto shown = dates.first(std::min<std::size_t>(dates.size(), 31));
    std::string text;
    for (const auto date : shown) text += (text.empty() ? "" : ", ") + to_text(date);
    if (shown.size() < dates.size()) text += fmt::format(" and {} more", dates.size() - shown.size());
    return text;
}

}  // namespace posada
