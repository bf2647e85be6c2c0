#include "queries/calendar.hpp"

#include "infra/postgres/paged.hpp"
#include "queries/cache/months.hpp"

namespace posada::queries {

Result<std::vector<CalendarNight>> read_calendar(pg::Connection& db, const Lodging& lodging,
                                                 const std::optional<std::string>& room_type, Stay range) {
    if (room_type && lodging.room_type(*room_type) == nullptr) {
        return invalid("roomType", "must be the code of one of the lodging's room types");
    }
    auto stored = read_months(db, {lodging.id}, month_of(range.check_in), range.last_night());
    std::vector<CalendarNight> calendar;
    for (const auto& room : lodging.room_types) {
        if (room_type.value_or(room.code) != room.code) continue;
        std::vector<Night> nights;
        for (const auto month : range.months())
            add_nights(nights, month, stored[{month, lodging.id}], room.code, range);
        for (const auto& night : nights) {
            calendar.push_back({.date = night.date,
                                .room_type = room.code,
                                .currency = lodging.currency,
                                .price = night.rate(room).scaled(1, 1, lodging.currency),
                                .units = night.units(room),
                                .sold = night.sold,
                                .blocked = night.blocked,
                                .left = night.left(room),
                                .closed = night.rules.closed.value_or(false),
                                .min_stay = night.rules.min_stay,
                                .max_stay = night.rules.max_stay});
        }
    }
    return calendar;
}

Page<ListedBlock> list_blocks(pg::Connection& db, LodgingId lodging, const BlockFilter& filter) {
    pg::Sql source(R"(
        FROM blocks b CROSS JOIN LATERAL (SELECT ARRAY(
            SELECT n.night FROM nights n JOIN room_types t ON t.lodging_id = n.lodging_id AND t.code = n.room_type
            WHERE n.lodging_id = b.lodging_id AND n.room_type = b.room_type AND n.night BETWEEN b.first_night AND b.last_night
              AND n.month BETWEEN b.first_night - 30 AND b.last_night AND n.sold > 0 AND n.sold + n.blocked > coalesce(n.units, t.units)
            ORDER BY n.night) AS clashes) c
        WHERE b.lodging_id = {})",
                   lodging);
    source.add_if("AND b.last_night >= {}", filter.from)
        .add_if("AND b.first_night <= {}", filter.to)
        .add_if("AND b.feed_id = {}", filter.feed)
        .add_if("AND (cardinality(c.clashes) > 0) = {}", filter.clashing);
    const auto columns = fmt::format(R"(
        b.id, b.room_type, b.first_night, b.last_night, b.rooms, b.note, b.feed_id, c.clashes, ARRAY(
            SELECT r.id FROM reservations r
            WHERE cardinality(c.clashes) > 0 AND r.lodging_id = b.lodging_id AND r.room_type = b.room_type AND {}
              AND r.check_out > b.first_night
              AND EXISTS (SELECT FROM unnest(c.clashes) night WHERE night >= r.check_in AND night < r.check_out)
            ORDER BY r.check_in, r.id LIMIT 100))",
                                     taking_rooms_now);
    return pg::page_of<ListedBlock>(db, {.columns = columns, .source = source, .order = "b.first_night, b.id"}, filter);
}

std::int64_t count_blocks(pg::Connection& db, LodgingId lodging, FeedId feed) {
    return db.run("SELECT count(*) FROM blocks WHERE lodging_id = $1 AND feed_id = $2", lodging, feed)
        .one<std::int64_t>();
}

}  // namespace posada::queries
