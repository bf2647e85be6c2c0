#pragma once

#include "domain/reservation.hpp"
#include "queries/reports/scope.hpp"

namespace posada::queries {

enum class Direction : std::uint8_t { arriving, departing };

/// If neither a lodging nor a spot is given, it covers every lodging.
struct MovementQuery : Paging, ReportScope {
    /// The day to list.
    Date date;
};
BOOST_DESCRIBE_STRUCT(MovementQuery, (Paging, ReportScope), (date))

/// Its other members are as in Reservation, PriceView and Contact.
struct MovingStay {
    /// The reservation's id.
    ReservationId reservation_id;
    LodgingId lodging_id;
    std::string lodging_name;
    /// The guest's first name. It is null for an analyst, or if it has been erased.
    std::optional<std::string> first_name;
    /// The guest's last name. It is null for an analyst, or if it has been erased.
    std::optional<std::string> last_name;
    std::string room_type;
    int rooms = 0;
    /// The day of arrival.
    Date check_in;
    /// The day of departure.
    Date check_out;
    Status status = Status::created;
    Currency currency;
    Money total;
};
BOOST_DESCRIBE_STRUCT(MovingStay, (),
                      (reservation_id, lodging_id, lodging_name, first_name, last_name, room_type, rooms, check_in,
                       check_out, status, currency, total))

/// Its other members are as in Reservation.
struct Movement : MovingStay, Party {
    /// The rooms that are assigned on the first night of an arrival, or on the last of a departure.
    Codes room_names;
    Presence presence = Presence::expected;
    /// What the guest owes, by the folio.
    Money balance;
};
BOOST_DESCRIBE_STRUCT(Movement, (MovingStay, Party), (room_names, presence, balance))

/// Lists the arrivals or the departures of a day.
Result<Page<Movement>> list_movements(pg::Connection& db, Direction direction, const MovementQuery& query,
                                      const LodgingAccess& lodging_access);

}  // namespace posada::queries
