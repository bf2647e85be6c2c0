#pragma once

#include "commands/decision.hpp"

namespace posada::commands {

struct ReservationState;

/// Once a reservation reaches this version, its guest can make no more changes to it.
constexpr Version max_version_for_guests{200};

struct Book {
    ReservationId id;
    LodgingId lodging_id;
    std::optional<std::string> room_type;
    StayRequest request;
    std::optional<Money> expected_total;
    bool hold = false;
    Language language = Language::es;
    Sealed contact;
};
BOOST_DESCRIBE_STRUCT(Book, (), (id, lodging_id, room_type, request, expected_total, hold, language, contact))

struct SetStatus {
    ReservationId id;
    Status status = Status::created;
    /// Either `guest` or `staff`.
    Cause cause = Cause::staff;
    std::optional<Sealed> description;
    /// The deadline of a pending payment.
    std::optional<Instant> expires_at;
};
BOOST_DESCRIBE_STRUCT(SetStatus, (), (id, status, cause, description, expires_at))

struct StayPatch {
    /// The new day of arrival.
    std::optional<Date> check_in;
    /// The new day of departure.
    std::optional<Date> check_out;
    /// If it is given, it replaces the whole party.
    std::optional<Guests> guests;
    /// The code of the room type to move to.
    std::optional<RoomCode> room_type;
    /// The new number of rooms.
    std::optional<RoomCount> rooms;
    /// The total that the caller has agreed to. With any other, the change is refused as `price_changed`.
    std::optional<Money> expected_total;
    /// For staff: the change also applies to the nights that have passed.
    std::optional<bool> correct_past;
};
BOOST_DESCRIBE_STRUCT(StayPatch, (), (check_in, check_out, guests, room_type, rooms, expected_total, correct_past))

struct ChangeReservation {
    ReservationId id;
    StayPatch changes;
    /// Either `guest` or `staff`.
    Cause cause = Cause::staff;
    /// The size that the caller has been allowed. It stops two changes made at once from multiplying each other.
    std::optional<int> max_room_nights;
};
BOOST_DESCRIBE_STRUCT(ChangeReservation, (), (id, changes, cause, max_room_nights))

/// Expires a hold or a pending payment. The writer issues this command itself when the deadline has passed.
struct Expire {
    ReservationId id;
};
BOOST_DESCRIBE_STRUCT(Expire, (), (id))

/// Replaces the guest's details.
struct CorrectContact {
    ReservationId id;
    Sealed contact;
    /// The version that the details which are not corrected were read from.
    Version based_on;
    /// Either `guest` or `staff`.
    Cause cause = Cause::staff;
};
BOOST_DESCRIBE_STRUCT(CorrectContact, (), (id, contact, based_on, cause))

/// Records that a guest's personal data was erased. The erasure itself is done by deleting keys from the vault.
struct EraseContact {
    ReservationId id;
};
BOOST_DESCRIBE_STRUCT(EraseContact, (), (id))

Decision decide(const State& state, const Book& command, Instant now);
Decision decide(const State& state, const SetStatus& command, Instant now);
Decision decide(const State& state, const ChangeReservation& command, Instant now);
Decision decide(const State& state, const Expire& command, Instant now);
Decision decide(const State& state, const CorrectContact& command, Instant now);
Decision decide(const State& state, const EraseContact& command, Instant now);

/// Builds the fact of a reservation taking a status. A new status ends any deadline, and a revival ends any fee.
ReservationStatusChanged status_change(ReservationId id, const ReservationState& reservation, Status status,
                                       Cause cause);

Result<> check_expected_total(const std::optional<Money>& expected, const Booking& booking);
Result<> check_guest_change_limit(const ReservationState& reservation, Cause cause);

}  // namespace posada::commands
