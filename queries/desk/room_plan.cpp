#include "queries/desk/room_plan.hpp"

#include "queries/desk/folio.hpp"
#include "queries/lodgings.hpp"
#include "queries/reservations.hpp"

namespace posada::queries {
namespace {

constexpr int max_plan_days = 92;
constexpr std::size_t max_planned_stays = 10'000;

/// The stays' bars by the name of their room. Those that lack a room are under the empty name.
using Bars = std::map<std::string, std::vector<PlannedStay>>;

/// Adds a night, which lengthens the last bar if it continues that.
void add_planned_night(std::vector<PlannedStay>& bars, const PlannedStay& night) {
    const auto kind_of = [](const PlannedStay& bar) {
        return std::tie(bar.reservation_id, bar.room_type, bar.rooms, bar.missing);
    };
    if (!bars.empty() && kind_of(bars.back()) == kind_of(night) && bars.back().until == night.from) {
        bars.back().until = night.until;
    } else {
        bars.push_back(night);
    }
}

void add_bars(Bars& bars, const Reservation& reservation, Money desk_balance) {
    PlannedStay bar{.reservation_id = reservation.id,
                    .check_in = reservation.check_in,
                    .check_out = reservation.check_out,
                    .status = reservation.status,
                    .presence = reservation.presence,
                    .guests = reservation.guests.persons(),
                    .currency = reservation.currency,
                    .balance = reservation.cost() + desk_balance};
    if (const auto& contact = reservation.contact)
        std::tie(bar.first_name, bar.last_name) = std::tie(contact->first_name, contact->last_name);
    for (const auto& night : reservation.nights) {
        bar.from = night.date;
        bar.until = night.date + Days(1);
        bar.room_type = night.room_type;
        bar.rooms = reservation.rooms_on(night.date);
        bar.missing = 0;
        for (const auto& name : night.rooms) add_planned_night(bars[name], bar);
        bar.missing = bar.rooms - static_cast<int>(night.rooms.size());
        if (bar.missing > 0) add_planned_night(bars[""], bar);
    }
}

Result<Bars> bars_between(pg::Connection& db, LodgingId id, Date from, Date to) {
    const auto ids =
        db.run(fmt::format(R"(SELECT id FROM reservations r WHERE lodging_id = $1 AND check_out >= $2 AND check_in <= $3
                                           AND valid_until IS NULL AND (status = 'held' OR {}) ORDER BY check_in, id LIMIT $4)",
                           counts_in_reports),
               id, from, to, max_planned_stays + 1)
            .all<ReservationId>();
    if (ids.size() > max_planned_stays)
        return invalid("to", fmt::format("must be sooner, since a plan has at most {} stays", max_planned_stays));
    auto balances = desk_balances(db, ids);
    Bars bars;
    for (const auto& reservation : find_reservations(db, ids)) add_bars(bars, reservation, balances[reservation.id]);
    for (auto& [room, stays] : bars) {
        std::erase_if(stays, [&](const PlannedStay& bar) { return bar.until < from || bar.from > to; });
        if (!room.empty()) std::ranges::sort(stays, {}, &PlannedStay::from);
    }
    return bars;
}

}  // namespace

Result<RoomPlan> find_room_plan(pg::Connection& db, LodgingId id, const RoomPlanQuery& query, Instant now) {
    const pg::Transaction one_state(db, pg::Transaction::snapshot);
    const auto lodging = TRY(find_lodging(db, id));
    const auto from = query.from.value_or(lodging.time_zone.date_at(now));
    const auto to = query.to.value_or(from);
    FieldErrors errors;
    check_range(from, to, max_plan_days, errors);
    TRY(fail_if_any(std::move(errors)));

    auto bars = TRY(bars_between(db, id, from, to));
    const auto dirty =
        db.run("SELECT room FROM room_conditions WHERE lodging_id = $1 AND condition = 'dirty'", id).all<std::string>();
    std::vector<PlannedRoom> rooms;
    for (const auto& type : lodging.room_types) {
        for (const auto& name : type.room_names) {
            const auto condition = has_code(dirty, name) ? Condition::dirty : Condition::clean;
            rooms.push_back({{.name = name, .room_type = type.code, .condition = condition}, std::move(bars[name])});
        }
    }
    return RoomPlan{single_page(std::move(rooms)), std::move(bars[""])};
}

}  // namespace posada::queries
