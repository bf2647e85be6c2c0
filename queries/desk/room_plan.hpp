#pragma once

#include "domain/reservation.hpp"
#include "queries/filters.hpp"

namespace posada::queries {

/// Some consecutive nights of a stay, in one room or in none.
/// Its other members are as in Movement, MovingStay, Reservation and Stay.
struct PlannedStay {
    ReservationId reservation_id;
    /// The first of those nights.
    Date from;
    /// The day after the last.
    Date until;
    /// The code of the room type on those nights.
    std::string room_type;
    /// How many rooms the stay has on those nights.
    int rooms = 1;
    /// How many of them have no name yet. In a room's own list it is 0.
    int missing = 0;
    Date check_in;
    Date check_out;
    Status status = Status::created;
    Presence presence = Presence::expected;
    /// The guest's first name, or null if it has been erased.
    std::optional<std::string> first_name;
    /// The guest's last name, or null likewise.
    std::optional<std::string> last_name;
    /// How many people stay.
    int guests = 0;
    /// The currency of the balance.
    Currency currency;
    Money balance;
};
BOOST_DESCRIBE_STRUCT(PlannedStay, (),
                      (reservation_id, from, until, room_type, rooms, missing, check_in, check_out, status, presence,
                       first_name, last_name, guests, currency, balance))

struct NamedRoom {
    /// The room's number or name.
    std::string name;
    /// The code of its room type.
    std::string room_type;
    /// It becomes dirty when a guest leaves it.
    Condition condition = Condition::clean;
};
BOOST_DESCRIBE_STRUCT(NamedRoom, (), (name, room_type, condition))

struct PlannedRoom : NamedRoom {
    /// In order of date.
    std::vector<PlannedStay> stays;
};
BOOST_DESCRIBE_STRUCT(PlannedRoom, (NamedRoom), (stays))

/// Its `items` are all the named rooms, in the lodging's order.
struct RoomPlan : Page<PlannedRoom> {
    /// The stays that lack a room on some nights, in order of arrival.
    std::vector<PlannedStay> unassigned;
};
BOOST_DESCRIBE_STRUCT(RoomPlan, (Page<PlannedRoom>), (unassigned))

struct RoomPlanQuery {
    /// The first night; today at the lodging if not given. The stays that end on this day are listed too.
    std::optional<Date> from;
    /// The last night, less than 92 days later; `from` if not given.
    std::optional<Date> to;
};
BOOST_DESCRIBE_STRUCT(RoomPlanQuery, (), (from, to))

Result<RoomPlan> find_room_plan(pg::Connection& db, LodgingId id, const RoomPlanQuery& query, Instant now);

}  // namespace posada::queries
