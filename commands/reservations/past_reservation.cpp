#include "commands/reservations/past_reservation.hpp"

#include "commands/state.hpp"

namespace posada::commands {
namespace {

/// Splits the total evenly over the nights. The first nights take the remainder, so the prices add up exactly.
std::vector<NightPrice> spread_over_nights(Money total, const StayRequest& request, Currency currency) {
    const int count = request.stay.length();
    std::vector<NightPrice> nights;
    for (int night = 0; night < count; ++night) {
        const Money price{.minor = (total.minor / count) + (night < total.minor % count ? 1 : 0),
                          .decimals = total.decimals};
        nights.push_back(
            {.rate = price.scaled(1, request.rooms, currency), .pricing = Pricing::per_room, .price = price});
    }
    return nights;
}

Result<Booking> stated_booking(const ImportReservation& row, const LodgingDetails& lodging,
                               const std::optional<ReservationState>& known) {
    const auto currency = known ? known->booking.currency : lodging.currency;
    const auto total = TRY(row.checked_total(currency));
    const auto stay = row.request.stay;

    auto room_type = lodging.room_types.empty() ? "standard" : lodging.room_types.front().code;
    if (known) room_type = known->booking.room_type;
    return Booking{.room_type = row.room_type.value_or(room_type),
                   .rooms = row.request.rooms,
                   .check_in = stay.check_in,
                   .check_out = stay.check_out,
                   .guests = row.request.guests,
                   .currency = currency,
                   .total = total,
                   .nights = spread_over_nights(total, row.request, currency),
                   .status = row.status};
}

bool agrees(const ReservationState& known, const Booking& stated, const ImportReservation& row) {
    const auto terms = [](const Booking& b) {
        return std::tie(b.room_type, b.rooms, b.check_in, b.check_out, b.guests, b.total, b.status);
    };
    const bool status_time_counts = row.status_at && stated.status != Status::created;
    return terms(known.booking) == terms(stated) && row.booked_at.value_or(known.booked_at) == known.booked_at &&
           (!status_time_counts || std::max(*row.status_at, known.booked_at) == known.status_at);
}

}  // namespace

Result<Money> ImportReservation::checked_total(Currency currency) const {
    const auto price = total.as_price_in(currency);
    FieldErrors errors;
    if (!price) errors.add("total", price.error());
    if (request.rooms < 1) errors.add("rooms", "must be at least 1");
    if (request.stay.length() < 1) errors.add("checkOut", "must be after checkIn");
    if (request.stay.length() > max_nights) errors.add("checkOut", "must be within ten years of checkIn");
    TRY(fail_if_any(std::move(errors)));
    return *price;
}

Decision decide(const State& state, const ImportReservation& command, Instant now) {
    const auto& lodging = *TRY(state.lodging(command.lodging_id));
    const auto known = state.reservations.find(command.id);
    if (known && known->lodging_id != command.lodging_id) {
        return invalid("reference", "must not be the id of another lodging's reservation");
    }
    auto booking = TRY(stated_booking(command, *lodging.details, known));
    const auto contact = known && known->erased ? std::nullopt : command.contact;
    const auto changes_nothing = [&] { return known && !contact && agrees(*known, booking, command); };
    if (changes_nothing()) return {};
    // An imported hold has no deadline and would never expire, so it becomes a normal reservation.
    if (booking.status == Status::held) booking.status = Status::created;
    if (changes_nothing()) return {};

    const auto latest_booking = std::min({now, Instant(booking.check_in), command.status_at.value_or(now)});
    ReservationImported imported{.reservation_id = command.id,
                                 .lodging_id = command.lodging_id,
                                 .reference = command.reference,
                                 .booking = booking,
                                 .previous = known ? std::optional(known->booking) : std::nullopt,
                                 .at = command.booked_at.value_or(known ? known->booked_at : latest_booking),
                                 .contact = contact};
    if (booking.status == Status::created || !command.status_at) return just(std::move(imported));

    // Record the booking and the status change separately, so that a report as of a day between them counts the
    // reservation as active.
    imported.booking.status = Status::created;
    return std::vector<Fact>{imported, ReservationStatusChanged{.reservation_id = command.id,
                                                                .lodging_id = command.lodging_id,
                                                                .booking = std::move(booking),
                                                                .previous_status = Status::created,
                                                                .cause = Cause::imported,
                                                                .at = std::max(*command.status_at, imported.at)}};
}

}  // namespace posada::commands
