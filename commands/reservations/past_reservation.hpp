#pragma once

#include "commands/decision.hpp"

namespace posada::commands {

/// Takes a reservation from another system as a fact: no repricing, and no check of dates, party or capacity.
/// If one with this id is here already, it corrects that one, or does nothing if they agree.
struct ImportReservation {
    ReservationId id;
    LodgingId lodging_id;
    std::string reference;
    /// Without one, the lodging's first.
    std::optional<std::string> room_type;
    StayRequest request;
    Money total;
    Status status = Status::created;
    std::optional<Instant> booked_at;
    std::optional<Instant> status_at;
    /// Only if it is new or differs: the writer cannot read sealed data to compare it. An erased guest stays erased.
    std::optional<Sealed> contact;

    /// Ten years.
    static constexpr int max_nights = 3660;

    /// The total in that currency's minor unit, if the stay has nights and rooms and the total is an amount of it.
    [[nodiscard]] Result<Money> checked_total(Currency currency) const;
};
BOOST_DESCRIBE_STRUCT(ImportReservation, (),
                      (id, lodging_id, reference, room_type, request, total, status, booked_at, status_at, contact))

Decision decide(const State& state, const ImportReservation& command, Instant now);

}  // namespace posada::commands
