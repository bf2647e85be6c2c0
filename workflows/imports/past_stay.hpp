#pragma once

#include "commands/reservations/past_reservation.hpp"
#include "queries/records.hpp"
#include "workflows/imports/files/reservation_row.hpp"
#include "workflows/imports/lodging_past.hpp"

namespace posada::workflows {

/// It is derived from the lodging and the reference, so that importing again cannot create a duplicate.
ReservationId imported_reservation_id(LodgingId lodging, std::string_view reference);

/// A valid row of a reservations file, with its lodging.
struct PastStay {
    std::int64_t number = 0;
    std::size_t fingerprint = 0;
    LodgingId lodging_id;
    const LodgingDetails* lodging = nullptr;
    const LodgingPast* past = nullptr;
    importing::ReservationRow row;
    /// The existing reservation that the row matches, if any.
    const queries::ReservationRecord* known = nullptr;
    /// For a row of an export, that reservation as it was exported.
    std::optional<queries::ReservationRecord> exported;
    /// The guest's details as the row's file last had them, if an export has changed those since.
    std::optional<Contact> agreed_contact;
    /// The id that it gets if it is new.
    ReservationId derived_id;

    static PastStay of(LodgingId lodging_id, const LodgingDetails& lodging, const LodgingPast& past,
                       importing::ReservationRow row);

    /// The row's room type, or else the one that the reservation has or will get.
    [[nodiscard]] std::string named_room_type() const;
    /// The room type to store. A stay that is still to use a room must have a type that the lodging sells, or the room
    /// could be sold again. It is empty if there is no telling which.
    [[nodiscard]] std::optional<std::string> room_type(Date today) const;
    /// Builds the command, without the contact. Fields that the row leaves blank keep their values.
    [[nodiscard]] Result<commands::ImportReservation> command(const std::string& room_type) const;
    /// Returns the merged contact, but only if the row adds to the stored contact or changes it. A part that has also
    /// been changed in Posada is kept, and its name is added to `kept`.
    [[nodiscard]] std::optional<Contact> new_contact(std::vector<std::string>& kept) const;
};

}  // namespace posada::workflows
