#pragma once

#include "domain/reservation.hpp"
#include "workflows/imports/files/revision.hpp"
#include "workflows/imports/files/row_reader.hpp"

namespace posada::importing {

struct ReservationRow {
    /// It is empty if the file has no references.
    Name reference;
    std::optional<RoomCode> room_type;
    std::optional<RoomCount> rooms;
    Stay stay;
    Guests guests;
    /// Only a stay that takes no rooms, such as a cancelled one, may lack it.
    std::optional<Money> total;
    /// It is set only if the row names a currency.
    std::optional<Currency> currency;
    bool has_dollar_sign = false;
    std::optional<Status> status;
    std::optional<Moment> booked_at;
    std::optional<Moment> status_at;
    /// The parts that the row leaves blank are empty.
    Contact contact;
    std::optional<Revision> revision;
};

/// Reads every field but `lodging`. That must be resolved first, because times without an offset are local to it.
Result<ReservationRow> read_reservation(RowReader& reader, const LodgingDetails& lodging);

}  // namespace posada::importing
