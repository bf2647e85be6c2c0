#pragma once

#include "commands/decision.hpp"

namespace posada::commands {

/// Imports a reservation from another system as stated. It is not repriced, and its dates, party and capacity are not
/// checked. If a reservation with this id exists, the command corrects it, or does nothing if the two agree.
struct ImportReservation {
    ReservationId id;
    LodgingId lodging_id;
    std::string reference;
    /// If it is empty, a new reservation gets the lodging's first room type, and an existing one keeps its own.
    std::optional<std::string> room_type;
    StayRequest request;
    Money total;
    Status status = Status::created;
    std::optional<Instant> booked_at;
    std::optional<Instant> status_at;
    /// Set this only if the contact is new or has changed, because the writer cannot decrypt contacts to compare them.
    /// It is ignored if the guest has been erased.
    std::optional<Sealed> contact;

    /// Ten years.
    static constexpr int max_nights = 3660;

    /// Validates the stay's length, the number of rooms and the total. Returns the total in the currency's minor unit.
    [[nodiscard]] Result<Money> checked_total(Currency currency) const;
};
BOOST_DESCRIBE_STRUCT(ImportReservation, (),
                      (id, lodging_id, reference, room_type, request, total, status, booked_at, status_at, contact))

Decision decide(const State& state, const ImportReservation& command, Instant now);

}  // namespace posada::commands
