#pragma once

#include "commands/decision.hpp"
#include "domain/stay_terms.hpp"

namespace posada::commands {

/// The parts of a row that were left blank. An existing reservation keeps those as they are.
struct BlankCells {
    bool rooms = false;
    bool guests = false;
    bool status = false;
};
BOOST_DESCRIBE_STRUCT(BlankCells, (), (rooms, guests, status))

/// Takes a reservation from another system as a fact: it is not repriced, and its dates, party and capacity are not
/// checked. If a reservation with this id exists, the command changes only what the row has changed since it and
/// Posada last agreed. Where Posada has changed too, Posada's stands.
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
    /// The currency that `total` was read in. A new reservation gets it, and an existing one must have it.
    std::optional<Currency> currency;
    std::optional<BlankCells> blank;
    /// For a row of Posada's own export, the reservation as it was exported.
    std::optional<ImportBase> exported;
    /// Without this, a row that conflicts with a change made in Posada is refused as `precondition_failed`, with an
    /// error for each part that Posada would keep. So the importer can report the conflict, and then set this.
    std::optional<bool> accepts_conflicts;

    /// Ten years.
    static constexpr int max_nights = 3660;

    /// Validates the stay's length, the number of rooms and the total. Returns the total in the currency's minor unit.
    [[nodiscard]] Result<Money> checked_total(Currency wanted) const;
};
BOOST_DESCRIBE_STRUCT(ImportReservation, (),
                      (id, lodging_id, reference, room_type, request, total, status, booked_at, status_at, contact,
                       currency, blank, exported, accepts_conflicts))

Decision decide(const State& state, const ImportReservation& command, Instant now);

}  // namespace posada::commands
