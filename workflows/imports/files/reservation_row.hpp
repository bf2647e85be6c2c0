#pragma once

#include "domain/reservation.hpp"
#include "workflows/imports/files/row_reader.hpp"

namespace posada::importing {

struct ReservationRow {
    Name reference;
    std::optional<RoomCode> room_type;
    std::optional<RoomCount> rooms;
    Stay stay;
    Guests guests;
    Money total;
    /// Only if the row names one.
    std::optional<Currency> currency;
    std::optional<Status> status;
    std::optional<Instant> booked_at;
    std::optional<Instant> status_at;
    /// What the row leaves blank is empty.
    Contact contact;
};

/// All but the `lodging` field, which must be settled first: times without an offset are local to it.
Result<ReservationRow> read_reservation(RowReader& reader, const LodgingDetails& lodging);

}  // namespace posada::importing
