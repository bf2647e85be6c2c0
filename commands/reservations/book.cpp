#include "commands/lodgings/capacity.hpp"
#include "commands/reservations/commands.hpp"
#include "domain/pricing/quote.hpp"

namespace posada::commands {

Decision decide(const State& state, const Book& command, Instant now) {
    const auto& lodging = *TRY(state.lodging(command.lodging_id));
    const auto& details = *lodging.details;
    const auto& request = command.request;
    const auto today = lodging.today(now);
    if (details.room_types.empty()) TRY(check_open(details));

    const auto room = choose_room_type(details, command.room_type);
    auto errors = room ? FieldErrors{} : room.error().errors;
    check_request(request, errors);
    check_arrival(request.stay.check_in, today, today, errors);
    TRY(fail_if_any(std::move(errors)));

    auto offer = TRY(quote(details, **room, request, lodging.calendar((*room)->code).nights(request.stay), today));
    Booking booking{.room_type = (*room)->code,
                    .rooms = request.rooms,
                    .check_in = request.stay.check_in,
                    .check_out = request.stay.check_out,
                    .guests = request.guests,
                    .currency = details.currency,
                    .total = offer.total,
                    .nights = std::move(offer.nights),
                    .status = command.hold ? Status::held : Status::created};
    if (command.hold) booking.expires_at = now + std::chrono::seconds(details.hold_seconds);
    TRY(check_expected_total(command.expected_total, booking));
    return just(ReservationMade{.reservation_id = command.id,
                                .lodging_id = command.lodging_id,
                                .booking = std::move(booking),
                                .cancellation_policy = details.cancellation_policy,
                                .language = command.language,
                                .contact = command.contact});
}

Decision decide(const State& state, const EraseContact& command, Instant /*now*/) {
    return just(
        ContactErased{.reservation_id = command.id, .lodging_id = TRY(state.reservation(command.id)).lodging_id});
}

Result<> check_expected_total(const std::optional<Money>& expected, const Booking& booking) {
    if (!expected || *expected == booking.total) return {};
    return refuse(Code::price_changed,
                  fmt::format("The total is now {} {}.", booking.total.text(), booking.currency.text()));
}

}  // namespace posada::commands
