#pragma once

#include "commands/reservations/past_reservation.hpp"
#include "queries/records.hpp"
#include "workflows/imports/files/reservation_row.hpp"

namespace posada::workflows {

/// A valid row of reservations, with its lodging.
struct PastStay {
    std::int64_t number = 0;
    std::size_t fingerprint = 0;
    LodgingId lodging_id;
    const LodgingDetails* lodging = nullptr;
    importing::ReservationRow row;
    /// The reservation that it is about, if that exists.
    const queries::ReservationRecord* known = nullptr;
    /// Follows from the lodging and the reference, so that a second import cannot make a second reservation.
    ReservationId derived_id;

    static PastStay of(LodgingId lodging_id, const LodgingDetails& lodging, importing::ReservationRow row);

    /// Without the contact. What the row leaves blank stays as it is.
    [[nodiscard]] Result<commands::ImportReservation> command() const;
    /// Only if the row adds to what is known, or differs from it.
    [[nodiscard]] std::optional<Contact> new_contact() const;
};

}  // namespace posada::workflows
