#include "queries/reservation_view.hpp"

namespace posada::queries {

void Reservation::set_lodging(const LodgingDetails& lodging) {
    lodging_name = lodging.name;
    const auto* room = lodging.room_type(room_type);
    room_name = room != nullptr && !room->name.empty() ? room->name : room_type;
    address = lodging.address;
    phone = lodging.phone;
    if (is_on_the_books(status) && !has_ended_since) confirmation_message = lodging.confirmation_message;
    time_zone = lodging.time_zone;
}

void Reservation::hide_message_after_stay(Instant now) {
    if (check_out < time_zone.date_at(now)) confirmation_message.clear();
}

std::vector<DatedPrice> dated(Date check_in, const std::vector<Money>& prices) {
    std::vector<DatedPrice> nights;
    nights.reserve(prices.size());
    for (const auto& price : prices) nights.push_back({.date = check_in + Days(nights.size()), .price = price});
    return nights;
}

}  // namespace posada::queries
