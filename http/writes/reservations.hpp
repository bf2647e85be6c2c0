#pragma once

#include "http/wanted_stay.hpp"
#include "queries/reservation_view.hpp"

// The classic routes also translate their requests into these types.
namespace posada::http {

/// Its members are as in Contact.
struct ContactFields {
    Line<1, 100> first_name;
    Line<1, 100> last_name;
    Email email;

    [[nodiscard]] Contact plain() const { return {.first_name = first_name, .last_name = last_name, .email = email}; }
};
BOOST_DESCRIBE_STRUCT(ContactFields, (), (first_name, last_name, email))

struct NewReservation : WantedStay {
    /// Who books.
    ContactFields contact;
};
BOOST_DESCRIBE_STRUCT(NewReservation, (WantedStay), (contact))

struct StatusUpdate {
    /// The new status. A guest may send `cancelled`, or `created` to confirm a hold.
    Status status = Status::created;
    /// A note for the reservation's history. If staff write it, the guest's mail has it too.
    std::optional<Description> description;
    /// The deadline of a pending payment, at which the reservation expires.
    std::optional<Instant> expires_at;
};
BOOST_DESCRIBE_STRUCT(StatusUpdate, (), (status, description, expires_at))

/// It has no contact and no expected total yet.
Result<commands::Book> booking_command(NonBlockingCall& call, const WantedTerms& terms,
                                       const WantedRoomsWithCode& rooms);
/// Builds the response to a booking from its event, so that it waits for neither the read models nor PostgreSQL.
queries::Reservation new_booking(const NonBlockingCall& call, const Contact& contact, const Fact& made,
                                 const commands::CommandResult& result);

/// Books on a worker thread, without counting against the limit on bookings per minute.
Result<queries::Reservation> book_and_wait(Call& call, const NewReservation& wanted);
Result<queries::Reservation> set_status(Call& call, ReservationId id, const StatusUpdate& update);

}  // namespace posada::http
