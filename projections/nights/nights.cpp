#include <map>

#include "domain/overloaded.hpp"
#include "projections/read_models.hpp"

namespace posada::projections {
namespace {

struct NightDelta {
    LodgingId lodging_id;
    std::string room_type;
    Date night;
    int sold = 0;
    int blocked = 0;
};
BOOST_DESCRIBE_STRUCT(NightDelta, (), (lodging_id, room_type, night, sold, blocked))

/// Sums a batch's changes, so that a busy night is written once.
class NightDeltas {
public:
    void sell(LodgingId lodging, const Booking& booking, int rooms) {
        add(lodging, booking.room_type, booking.stay(), &NightDelta::sold, rooms);
    }
    void block(LodgingId lodging, const Block& block, int rooms) {
        add(lodging, block.room_type, block.stay(), &NightDelta::blocked, rooms);
    }

    void write(pg::Connection& db) const {
        std::vector<NightDelta> rows;
        for (const auto& [key, delta] : deltas_) {
            if (delta.sold != 0 || delta.blocked != 0) rows.push_back(delta);
        }
        if (rows.empty()) return;
        db.run_with(R"(INSERT INTO nights AS n (lodging_id, room_type, night, sold, blocked)
                       SELECT * FROM unnest($1::uuid[], $2::text[], $3::date[], $4::int[], $5::int[])
                       ON CONFLICT (lodging_id, room_type, night)
                       DO UPDATE SET sold = n.sold + excluded.sold, blocked = n.blocked + excluded.blocked)",
                    pg::columns_of(rows));
    }

private:
    void add(LodgingId lodging, const std::string& room_type, Stay stay, int NightDelta::* count, int rooms) {
        if (rooms == 0) return;
        for (const auto night : stay.dates()) {
            const NightDelta none{.lodging_id = lodging, .room_type = room_type, .night = night};
            deltas_.try_emplace({lodging, room_type, night}, none).first->second.*count += rooms;
        }
    }

    std::map<std::tuple<LodgingId, std::string, Date>, NightDelta> deltas_;
};

void write_calendar(pg::Connection& db, LodgingId lodging, const CalendarEntry& entry) {
    NightRules rules;
    entry.apply_to(rules);
    pg::Sql upsert(R"(INSERT INTO nights AS n (lodging_id, room_type, night, price, units, closed, min_stay, max_stay)
                      SELECT {}, {}, unnest({}::date[]), {}, {}, {}, {}, {}
                      ON CONFLICT (lodging_id, room_type, night) DO UPDATE SET sold = n.sold)",
                   lodging, entry.room_type, entry.dates(), rules.price, rules.units, rules.closed, rules.min_stay,
                   rules.max_stay);
    if (entry.price) upsert.add(", price = excluded.price");
    if (entry.units) upsert.add(", units = excluded.units");
    if (entry.closed) upsert.add(", closed = excluded.closed");
    if (entry.min_stay) upsert.add(", min_stay = excluded.min_stay");
    if (entry.max_stay) upsert.add(", max_stay = excluded.max_stay");
    db.run(upsert);
}

}  // namespace

void project_nights(pg::Connection& db, Batch batch) {
    NightDeltas deltas;
    const auto rebook = [&](LodgingId lodging, const std::optional<Booking>& before, const Booking& after) {
        if (before) deltas.sell(lodging, *before, -before->rooms_taken());
        deltas.sell(lodging, after, after.rooms_taken());
    };
    const Overloaded handlers{

        [&](const ReservationMade& fact, const Event&) { rebook(fact.lodging_id, std::nullopt, fact.booking); },
        [&](const ReservationChanged& fact, const Event&) { rebook(fact.lodging_id, fact.previous, fact.booking); },
        [&](const ReservationImported& fact, const Event&) { rebook(fact.lodging_id, fact.previous, fact.booking); },
        [&](const ReservationStatusChanged& fact, const Event&) {
            const int before = takes_rooms(fact.previous_status) ? fact.booking.rooms : 0;
            deltas.sell(fact.lodging_id, fact.booking, fact.booking.rooms_taken() - before);
        },
        [&](const CalendarWritten& fact, const Event&) { write_calendar(db, fact.lodging_id, fact.entry); },
        [&](const BlockAdded& fact, const Event&) {
            const auto& block = fact.block;
            deltas.block(fact.lodging_id, block, block.rooms);
            db.run("INSERT INTO blocks VALUES ($1, $2, $3, $4, $5, $6, $7, $8)", block.id, fact.lodging_id,
                   block.room_type, block.from, block.to, block.rooms, block.note, block.feed_id);
        },
        [&](const BlockRemoved& fact, const Event&) {
            deltas.block(fact.lodging_id, fact.block, -fact.block.rooms);
            db.run("DELETE FROM blocks WHERE id = $1", fact.block.id);
        },
    };
    for_each_fact(batch, handlers);
    deltas.write(db);
}

}  // namespace posada::projections
