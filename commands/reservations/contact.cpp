#include "commands/reservations/commands.hpp"
#include "commands/state.hpp"

namespace posada::commands {

Decision decide(const State& state, const CorrectContact& command, Instant /*now*/) {
    const auto reservation = TRY(state.reservation(command.id));
    if (reservation.erased) return refuse(Code::not_active, "The guest's details have been erased.");
    TRY(check_guest_change_limit(reservation, command.cause));
    if (reservation.version != command.based_on)
        return refuse(Code::unavailable, "The reservation was changed meanwhile. Nothing was written.");
    return just(ReservationChanged{.reservation_id = command.id,
                                   .lodging_id = reservation.lodging_id,
                                   .booking = reservation.booking,
                                   .previous = reservation.booking,
                                   .cause = command.cause,
                                   .contact = command.contact});
}

}  // namespace posada::commands
