#pragma once

#include "commands/reservations/past_reservation.hpp"
#include "queries/records.hpp"
#include "workflows/imports/files/reservation_row.hpp"

namespace posada::workflows {

/// A valid row of a reservations file, with its lodging.
struct PastStay {
    std::int64_t number = 0;
    std::size_t fingerprint = 0;
    LodgingId lodging_id;
    const LodgingDetails* lodging = nullptr;
    importing::ReservationRow row;
    /// The existing reservation that the row matches, if any.
    const queries::ReservationRecord* known = nullptr;
    /// This is derived from the lodging and the reference, so that importing again cannot create a duplicate.
    ReservationId derived_id;

    static PastStay of(LodgingId lodging_id, const LodgingDetails& lodging, importing::ReservationRow row);

    /// Builds the command, without the contact. Fields that the row leaves blank keep their values.
    [[nodiscard]] Result<commands::ImportReservation> command() const;
    /// Returns the merged contact, but only if the row adds to the stored contact or differs from it.
    [[nodiscard]] std::optional<Contact> new_contact() const;
};

}  // namespace posada::workflows
