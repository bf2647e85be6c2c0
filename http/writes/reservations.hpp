#pragma once

#include "http/call.hpp"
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

/// Its other members are as in Stay.
struct NewReservation {
    /// The lodging to book.
    LodgingId lodging_id;
    /// The room type's code. It may be left out if the lodging has only one.
    std::optional<RoomCode> room_type;
    /// How many rooms; 1 if not given.
    std::optional<RoomCount> rooms;
    Date check_in;
    Date check_out;
    /// Who stays. Each room needs an adult or a retiree.
    Guests guests;
    /// Who books.
    ContactFields contact;
    /// The total that the guest has agreed to. With any other, the booking is refused as `price_changed`.
    std::optional<Money> expected_total;
    /// Keep the rooms for the lodging's `hold_seconds`, in which the guest confirms with the status `created`.
    std::optional<bool> hold;
    /// The language of the mail to the guest; `es` if not given.
    std::optional<Language> language;

    [[nodiscard]] StayRequest request() const;
    void check(FieldErrors& errors) const;
    void check(FieldErrors& errors, Instant now) const;
};
BOOST_DESCRIBE_STRUCT(NewReservation, (),
                      (lodging_id, room_type, rooms, check_in, check_out, guests, contact, expected_total, hold,
                       language))

struct StatusUpdate {
    /// The new status. A guest may send `cancelled`, or `created` to confirm a hold.
    Status status = Status::created;
    /// A note for the reservation's history. If staff write it, the guest's mail has it too.
    std::optional<Description> description;
    /// The deadline of a pending payment, at which the reservation expires.
    std::optional<Instant> expires_at;
};
BOOST_DESCRIBE_STRUCT(StatusUpdate, (), (status, description, expires_at))

/// Books on a worker thread, without counting against the limit on bookings per minute.
Result<queries::Reservation> book_and_wait(Call& call, const NewReservation& wanted);
Result<queries::Reservation> set_status(Call& call, ReservationId id, const StatusUpdate& update);

}  // namespace posada::http
