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

Decision decide(const State& state, const EraseContact& command, Instant now) {
    const auto reservation = TRY(state.reservation(command.id));
    const auto& lodging = state.lodgings.at(reservation.lodging_id);
    ContactErased fact{.reservation_id = command.id, .lodging_id = reservation.lodging_id};
    std::vector<std::int64_t> due;
    const auto account = reservation.account.value_or(Account{});
    for (const auto& [key, issued_on] : account.buyers) {
        const auto until = add_years(issued_on, lodging.details->invoice_years);
        if (until <= lodging.today(now)) {
            due.push_back(key);
        } else {
            fact.buyers_kept_until = std::max(until, fact.buyers_kept_until.value_or(until));
        }
    }
    if (!due.empty()) fact.buyer_keys = std::move(due);
    return just(std::move(fact));
}

}  // namespace posada::commands
