#include "domain/overloaded.hpp"
#include "projections/months/month_deltas.hpp"
#include "projections/read_models.hpp"

namespace posada::projections {
namespace {

/// Sets the column to `value` on each of the entry's dates, in every month that those dates fall in.
template <class T>
void set_on_dates(pg::Connection& db, LodgingId lodging, const CalendarEntry& entry, std::string_view column,
                  std::string_view type, const Clearable<T>& value) {
    if (!value) return;
    const auto days = [&](std::string_view month, std::string_view otherwise) {
        return fmt::format(
            R"(ARRAY(SELECT CASE WHEN {0} + day - 1 = ANY($3::date[]) AND extract(day FROM {0} + day - 1) = day
                                                THEN $4::{1} ELSE {2} END FROM generate_series(1, 31) day ORDER BY day))",
            month, type, otherwise);
    };
    db.run(fmt::format(R"(INSERT INTO months AS m (lodging_id, room_type, month, {0})
                          SELECT $1, $2, month, {1}
                          FROM (SELECT DISTINCT date_trunc('month', night)::date AS month FROM unnest($3::date[]) night) touched
                          ON CONFLICT (lodging_id, month, room_type) DO UPDATE SET {0} = {2})",
                       column, days("month", "NULL"), days("m.month", fmt::format("m.{}[day]", column))),
           lodging, entry.room_type, entry.dates(), *value);
}

void write_calendar(pg::Connection& db, LodgingId lodging, const CalendarEntry& entry) {
    set_on_dates(db, lodging, entry, "price", "numeric", entry.price);
    set_on_dates(db, lodging, entry, "units", "int", entry.units);
    set_on_dates(db, lodging, entry, "closed", "boolean", entry.closed);
    set_on_dates(db, lodging, entry, "min_stay", "int", entry.min_stay);
    set_on_dates(db, lodging, entry, "max_stay", "int", entry.max_stay);
    set_on_dates(db, lodging, entry, "closed_to_arrival", "boolean", entry.closed_to_arrival);
    set_on_dates(db, lodging, entry, "closed_to_departure", "boolean", entry.closed_to_departure);
}

/// If the edit changes the currency, the coming nights lose their prices. Past nights keep theirs, in the old currency.
void drop_prices_of_old_currency(pg::Connection& db, const LodgingEdited& edit, const Event& event) {
    db.run(R"(UPDATE months SET price = ARRAY(SELECT CASE WHEN month + day - 1 < $4 THEN price[day] END
                                              FROM generate_series(1, 31) day ORDER BY day)
              WHERE lodging_id = $1 AND month > $4::date - 31 AND price IS NOT NULL
                AND $3 <> (SELECT details->>'currency' FROM lodging_editions WHERE id = $1 AND version = $2))",
           edit.lodging_id, event.version - 1, edit.details.currency, edit.details.time_zone.date_at(event.time));
}

}  // namespace

void project_months(pg::Connection& db, Batch batch, MonthDeltas& deltas) {
    const auto rebook = [&](LodgingId lodging, const std::optional<Booking>& before, const Booking& after) {
        if (before) deltas.book(lodging, *before, before->status, -1);
        deltas.book(lodging, after, after.status, 1);
    };
    const Overloaded handlers{
        [&](const ReservationMade& fact, const Event&) { rebook(fact.lodging_id, std::nullopt, fact.booking); },
        [&](const ReservationChanged& fact, const Event&) { rebook(fact.lodging_id, fact.previous, fact.booking); },
        [&](const ReservationImported& fact, const Event&) { rebook(fact.lodging_id, fact.previous, fact.booking); },
        [&](const ReservationStatusChanged& fact, const Event&) {
            deltas.book(fact.lodging_id, fact.booking, fact.previous_status, -1);
            deltas.book(fact.lodging_id, fact.booking, fact.booking.status, 1);
        },
        [&](const LodgingEdited& fact, const Event& event) { drop_prices_of_old_currency(db, fact, event); },
        [&](const CalendarWritten& fact, const Event&) { write_calendar(db, fact.lodging_id, fact.entry); },
        [&](const BlockAdded& fact, const Event&) {
            const auto& block = fact.block;
            deltas.block(fact.lodging_id, block, 1);
            db.run("INSERT INTO blocks VALUES ($1, $2, $3, $4, $5, $6, $7, $8)", block.id, fact.lodging_id,
                   block.room_type, block.from, block.to, block.rooms, block.note, block.feed_id);
        },
        [&](const BlockRemoved& fact, const Event&) {
            deltas.block(fact.lodging_id, fact.block, -1);
            db.run("DELETE FROM blocks WHERE id = $1", fact.block.id);
        },
    };
    for_each_fact(batch, handlers);
}

}  // namespace posada::projections
