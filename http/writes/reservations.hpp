#pragma once

#include "http/call.hpp"
#include "queries/reservation_view.hpp"

// The classic routes also translate their requests into these types.
namespace posada::http {

struct ContactFields {
    Line<1, 100> first_name;
    Line<1, 100> last_name;
    Email email;

    [[nodiscard]] Contact plain() const { return {.first_name = first_name, .last_name = last_name, .email = email}; }
};
BOOST_DESCRIBE_STRUCT(ContactFields, (), (first_name, last_name, email))

struct NewReservation {
    LodgingId lodging_id;
    std::optional<RoomCode> room_type;
    std::optional<RoomCount> rooms;
    Date check_in;
    Date check_out;
    Guests guests;
    ContactFields contact;
    std::optional<Money> expected_total;
    std::optional<bool> hold;
    /// The language of the mail to the guest.
    std::optional<Language> language;

    [[nodiscard]] StayRequest request() const;
    void check(FieldErrors& errors) const;
    void check(FieldErrors& errors, Instant now) const;
};
BOOST_DESCRIBE_STRUCT(NewReservation, (),
                      (lodging_id, room_type, rooms, check_in, check_out, guests, contact, expected_total, hold,
                       language))

struct StatusUpdate {
    Status status = Status::created;
    std::optional<Description> description;
    /// The deadline of a pending payment.
    std::optional<Instant> expires_at;
};
BOOST_DESCRIBE_STRUCT(StatusUpdate, (), (status, description, expires_at))

/// Books on a worker thread, without counting against the limit on bookings per minute.
Result<queries::Reservation> book_and_wait(Call& call, const NewReservation& wanted);
Result<queries::Reservation> set_status(Call& call, ReservationId id, const StatusUpdate& update);

}  // namespace posada::http
