#include "queries/reservation_view.hpp"

namespace posada::queries {

int Reservation::rooms_on(Date night) const {
    if (!earlier_rooms) return rooms;
    const auto span = std::ranges::find_if(*earlier_rooms, [&](const RoomSpan& each) { return each.includes(night); });
    return span != earlier_rooms->end() ? span->rooms : rooms;
}

void Reservation::set_booking(const Booking& booking) {
    set_price(booking);
    status = booking.status;
    presence = booking.presence.value_or(Presence::expected);
    room_type = booking.room_type;
    rooms = booking.rooms;
    earlier_rooms = booking.earlier_rooms;
    check_in = booking.check_in;
    check_out = booking.check_out;
    guests = {booking.guests, std::nullopt};
    if (booking.sale && !booking.sale->ages.empty()) guests.ages = booking.sale->ages;
    expires_at = booking.expires_at;
    deposit_due = booking.awaits_deposit ? std::optional(deposit) : std::nullopt;
    cancellation_fee = booking.cancellation_fee;
    minimum_cancellation_fee = booking.owed_fee.transform([](const OwedFee& fee) { return fee.amount; });
    last_free_day = posada::last_free_day(booking, cancellation_policy);
}

void Reservation::set_lodging(const LodgingDetails& lodging) {
    lodging_name = lodging.name;
    room_name = lodging.room_type_name(room_type);
    name_rooms(lodging);
    address = lodging.address;
    phone = lodging.phone;
    if (lodging.check_in_time) check_in_time = lodging.check_in_time;
    if (lodging.check_out_time) check_out_time = lodging.check_out_time;
    if (is_on_the_books(status) && !has_ended_since && !deposit_due)
        confirmation_message = lodging.confirmation_message;
    time_zone = lodging.time_zone;
}

void Reservation::hide_message_after_stay(Instant now) {
    if (check_out < time_zone.date_at(now)) confirmation_message.clear();
}

}  // namespace posada::queries
