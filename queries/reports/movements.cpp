#include "queries/reports/movements.hpp"

#include "infra/postgres/paged.hpp"
#include "queries/desk/folio.hpp"
#include "queries/reservations.hpp"

namespace posada::queries {
namespace {

Movement movement_of(const Reservation& reservation, Direction direction, Money desk_balance) {
    MovingStay stay{.reservation_id = reservation.id,
                    .lodging_id = reservation.lodging_id,
                    .lodging_name = reservation.lodging_name,
                    .room_type = reservation.room_type,
                    .rooms = reservation.rooms,
                    .check_in = reservation.check_in,
                    .check_out = reservation.check_out,
                    .status = reservation.status,
                    .currency = reservation.currency,
                    .total = reservation.total};
    if (direction == Direction::arriving && reservation.earlier_rooms) {
        stay.room_type = reservation.earlier_rooms->front().room_type;
        stay.rooms = reservation.earlier_rooms->front().rooms;
    }
    if (reservation.contact) {
        stay.first_name = reservation.contact->first_name;
        stay.last_name = reservation.contact->last_name;
    }
    const auto& night = direction == Direction::arriving ? reservation.nights.front() : reservation.nights.back();
    return {stay, static_cast<const Party&>(reservation.guests), night.rooms, reservation.presence,
            reservation.cost() + desk_balance};
}

}  // namespace

Result<Page<Movement>> list_movements(pg::Connection& db, Direction direction, const MovementQuery& query,
                                      const LodgingAccess& lodging_access) {
    TRY(query.check_exists(db));
    pg::Sql source("FROM");
    source.add(query.lodgings(lodging_access))
        .add("JOIN lodgings l ON l.id = s.lodging_id JOIN reservations r ON r.lodging_id = l.id")
        .add("WHERE s.first_night <= {} AND s.end_night > {}", query.date, query.date);
    if (direction == Direction::arriving) {
        source.add("AND r.check_in = {} AND r.check_out > {}", query.date, query.date);
    } else {
        source.add("AND r.check_out = {}", query.date);
    }
    on_the_books(source, std::nullopt);

    const pg::Transaction one_state(db, pg::Transaction::snapshot);
    const auto ids =
        pg::page_of<ReservationId>(db, {.columns = "r.id", .source = source, .order = "l.name_key, l.id, r.id"}, query);
    auto page = Page<Movement>::of({}, query, ids.total);
    auto balances = desk_balances(db, ids.items);
    for (const auto& reservation : find_reservations(db, ids.items))
        page.items.push_back(movement_of(reservation, direction, balances[reservation.id]));
    return page;
}

}  // namespace posada::queries
