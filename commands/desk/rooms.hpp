#pragma once

#include "commands/decision.hpp"

namespace posada::commands {

struct RoomsWanted {
    /// One for each of the stay's rooms, all of its room type. An empty list leaves the nights without a room.
    RoomNames names;
    /// The first night. If it is not given, it is the first that has not passed, and any before it that have no room.
    std::optional<Date> from;
    /// The day after the last night. If it is not given, it is the day on which the stay ends or changes its room type.
    std::optional<Date> until;
};
BOOST_DESCRIBE_STRUCT(RoomsWanted, (), (names, from, until))

struct AssignRooms {
    ReservationId id;
    RoomsWanted wanted;
};
BOOST_DESCRIBE_STRUCT(AssignRooms, (), (id, wanted))

struct SetRoomCondition {
    LodgingId id;
    std::string room;
    Condition condition = Condition::clean;
};
BOOST_DESCRIBE_STRUCT(SetRoomCondition, (), (id, room, condition))

struct CheckIn {
    ReservationId id;
};
BOOST_DESCRIBE_STRUCT(CheckIn, (), (id))

struct UndoCheckIn {
    ReservationId id;
};
BOOST_DESCRIBE_STRUCT(UndoCheckIn, (), (id))

struct CheckOut {
    ReservationId id;
    /// Let the guest go although they owe something.
    bool force = false;
};
BOOST_DESCRIBE_STRUCT(CheckOut, (), (id, force))

struct UndoCheckOut {
    ReservationId id;
    /// Do not take back the nights that the check-out freed.
    bool keep_dates = false;
};
BOOST_DESCRIBE_STRUCT(UndoCheckOut, (), (id, keep_dates))

Decision decide(const State& state, const AssignRooms& command, Instant now);
Decision decide(const State& state, const SetRoomCondition& command, Instant now);
Decision decide(const State& state, const CheckIn& command, Instant now);
Decision decide(const State& state, const UndoCheckIn& command, Instant now);
Decision decide(const State& state, const CheckOut& command, Instant now);
Decision decide(const State& state, const UndoCheckOut& command, Instant now);

}  // namespace posada::commands
