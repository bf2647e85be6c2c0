#pragma once

#include "commands/decision.hpp"

namespace posada::commands {

struct ReservationState;

/// A guest cannot make a reservation's history longer than this.
constexpr Version max_guest_steps{200};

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
    /// `guest` or `staff`.
    Cause cause = Cause::staff;
    std::optional<Sealed> description;
    /// The deadline of a pending payment.
    std::optional<Instant> expires_at;
};
BOOST_DESCRIBE_STRUCT(SetStatus, (), (id, status, cause, description, expires_at))

struct StayPatch {
    std::optional<Date> check_in;
    std::optional<Date> check_out;
    /// The whole party.
    std::optional<Guests> guests;
    std::optional<RoomCode> room_type;
    std::optional<RoomCount> rooms;
    std::optional<Money> expected_total;
};
BOOST_DESCRIBE_STRUCT(StayPatch, (), (check_in, check_out, guests, room_type, rooms, expected_total))

struct ChangeReservation {
    ReservationId id;
    StayPatch changes;
    /// `guest` or `staff`.
    Cause cause = Cause::staff;
};
BOOST_DESCRIBE_STRUCT(ChangeReservation, (), (id, changes, cause))

/// The writer gives itself this command when a deadline has passed.
struct Expire {
    ReservationId id;
};
BOOST_DESCRIBE_STRUCT(Expire, (), (id))

/// Records an erasure. The erasure itself is the deletion of keys from the vault.
struct EraseContact {
    ReservationId id;
};
BOOST_DESCRIBE_STRUCT(EraseContact, (), (id))

Decision decide(const State& state, const Book& command, Instant now);
Decision decide(const State& state, const SetStatus& command, Instant now);
Decision decide(const State& state, const ChangeReservation& command, Instant now);
Decision decide(const State& state, const Expire& command, Instant now);
Decision decide(const State& state, const EraseContact& command, Instant now);

/// The fact of a reservation taking a status, which ends any deadline and any fee that the old one had.
ReservationStatusChanged status_change(ReservationId id, const ReservationState& reservation, Status status,
                                       Cause cause);

Result<> check_expected_total(const std::optional<Money>& expected, const Booking& booking);
Result<> check_guest_steps(const ReservationState& reservation, Cause cause);

}  // namespace posada::commands
