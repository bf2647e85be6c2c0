#pragma once

#include "domain/reservation.hpp"
#include "events/invalidates.hpp"

// What the front desk does with guests and rooms. None of it changes what is sold.
namespace posada {

struct RoomsAssigned {
    static constexpr std::string_view type = "posada.reservation.rooms_assigned.v1";
    ReservationId reservation_id;
    LodgingId lodging_id;
    Booking booking;

    [[nodiscard]] Invalidates invalidates() const { return {}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(RoomsAssigned, (), (reservation_id, lodging_id, booking))

/// A check-in or a check-out, or the undoing of one. A check-in may assign rooms too.
struct PresenceChanged {
    static constexpr std::string_view type = "posada.reservation.presence_changed.v1";
    ReservationId reservation_id;
    LodgingId lodging_id;
    Booking booking;
    Presence previous_presence = Presence::expected;

    [[nodiscard]] Invalidates invalidates() const { return {}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(PresenceChanged, (), (reservation_id, lodging_id, booking, previous_presence))

struct NoteAdded {
    static constexpr std::string_view type = "posada.reservation.note_added.v1";
    ReservationId reservation_id;
    LodgingId lodging_id;
    NoteId note_id;
    Sealed text;

    [[nodiscard]] Invalidates invalidates() const { return {}; }
    [[nodiscard]] std::string summary() const { return "Added a note"; }
};
BOOST_DESCRIBE_STRUCT(NoteAdded, (), (reservation_id, lodging_id, note_id, text))

struct RoomConditionSet {
    static constexpr std::string_view type = "posada.room.condition_set.v1";
    LodgingId lodging_id;
    std::string room;
    Condition condition = Condition::clean;

    [[nodiscard]] Invalidates invalidates() const { return {}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(RoomConditionSet, (), (lodging_id, room, condition))

}  // namespace posada
