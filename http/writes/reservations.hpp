#pragma once

#include "http/wanted_stay.hpp"
#include "queries/reservation_view.hpp"

// The classic routes also translate their requests into these types.
namespace posada::http {

using PhoneNumber = Line<0, 40>;

/// Its other members are as in Contact.
struct ContactFields {
    Line<1, 100> first_name;
    Line<1, 100> last_name;
    /// Where the guest's mail goes. It is required, unless the lodging's staff book.
    std::optional<Email> email;
    /// The guest's phone number.
    std::optional<PhoneNumber> phone;

    void require_email(FieldErrors& errors) const;
    /// Fails if it lacks an e-mail address that this caller must give.
    [[nodiscard]] Result<Contact> given_by(const Caller& caller, LodgingId lodging) const;
};
BOOST_DESCRIBE_STRUCT(ContactFields, (), (first_name, last_name, email, phone))

struct NewReservation : WantedStay {
    /// Who books.
    ContactFields contact;

    void check_travellers(FieldErrors& errors) const { contact.require_email(errors); }
};
BOOST_DESCRIBE_STRUCT(NewReservation, (WantedStay), (contact))

struct StatusUpdate {
    /// The new status. A guest may send `cancelled`, or `created` to confirm a hold.
    Status status = Status::created;
    /// A note for the reservation's history. If staff write it, the guest's mail has it too.
    std::optional<Description> description;
    /// The deadline of a pending payment, at which the reservation expires.
    std::optional<Instant> expires_at;
    /// For staff, with `cancelled` or `no_show`: what the guest is charged in place of the stay, or `policy` for what
    /// the cancellation policy says. Without it there is no fee, unless the reservation has one already.
    std::optional<commands::Fee> fee;
};
BOOST_DESCRIBE_STRUCT(StatusUpdate, (), (status, description, expires_at, fee))

/// Reads the reservation as that command left it.
Result<queries::Reservation> reservation_after(Call& call, const commands::CommandResult& result);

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
