#pragma once

#include "domain/reservation.hpp"

namespace posada {

/// What a row of a file can say about a stay, apart from its status. These depend on each other, so an import takes
/// or leaves them together.
struct StayTerms {
    std::string room_type;
    int rooms = 1;
    Stay stay;
    Party guests;
    Money total;

    static StayTerms of(const Booking& booking) {
        return {.room_type = booking.room_type,
                .rooms = booking.rooms,
                .stay = booking.stay(),
                .guests = booking.guests,
                .total = booking.total};
    }
    bool operator==(const StayTerms&) const = default;
};
BOOST_DESCRIBE_STRUCT(StayTerms, (), (room_type, rooms, stay, guests, total))

/// Whatever the terms do not touch stays as it is: the nightly rates, the fees, the deadline, a move in mid-stay.
/// A new total, or new nights or rooms, are taken as they stand: the total is then all for the rooms.
Booking with_terms(Booking booking, const StayTerms& terms);

/// A state of a reservation that a file and Posada once agreed on. Comparing each with it shows which side has changed.
struct ImportBase {
    StayTerms terms;
    Status status = Status::created;
    /// The reservation's version when they agreed. It is 0 for how a reservation was booked, which no file has stated.
    Version version;
};
BOOST_DESCRIBE_STRUCT(ImportBase, (), (terms, status, version))

}  // namespace posada
