#include "domain/reservation.hpp"

namespace posada {

Money total_of(const std::vector<NightPrice>& nights) {
    Money total;
    for (const auto& night : nights) total += night.price;
    return total;
}

std::vector<Money> Booking::prices() const {
    std::vector<Money> each;
    each.reserve(nights.size());
    for (const auto& night : nights) each.push_back(night.price);
    return each;
}

std::optional<Money> cancellation_fee(const Booking& booking, CancellationPolicy policy, Date today) {
    if (!takes_rooms(booking.status) || today > booking.check_in) return std::nullopt;
    const bool free = booking.status == Status::held || today <= booking.check_in - Days(policy.free_days);
    return booking.total.scaled(free ? 0 : policy.fee_percent, 100, booking.currency);
}

}  // namespace posada
