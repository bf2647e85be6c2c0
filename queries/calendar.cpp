#include "queries/calendar.hpp"

#include "infra/postgres/paged.hpp"
#include "queries/cache/months.hpp"

namespace posada::queries {
namespace {

/// `earlier` is what the room type was on that night, if it has been edited since.
CalendarNight calendar_night(const Night& night, RoomType room, Currency currency, const RoomPeriod* earlier) {
    if (earlier != nullptr) {
        room.units = earlier->units;
        patch(room.price, earlier->price);
        currency = earlier->currency;
    }
    return {.date = night.date,
            .room_type = room.code,
            .currency = currency,
            .price = night.rate(room).scaled(1, 1, currency),
            .units = night.units(room),
            .sold = night.sold,
            .blocked = night.blocked,
            .left = night.left(room),
            .closed = night.rules.closed.value_or(false),
            .min_stay = night.rules.min_stay,
            .max_stay = night.rules.max_stay,
            .closed_to_arrival = night.rules.closed_to_arrival.value_or(false),
            .closed_to_departure = night.rules.closed_to_departure.value_or(false)};
}

}  // namespace

Result<std::vector<CalendarNight>> read_calendar(pg::Connection& db, const Lodging& lodging,
                                                 const std::optional<std::string>& room_type, Stay range) {
    if (room_type && lodging.room_type(*room_type) == nullptr) {
        return invalid("roomType", "must be the code of one of the lodging's room types");
    }
    auto stored = read_months(db, {lodging.id}, month_of(range.check_in), range.last_night());
    const auto history = history_of(db, lodging.id);
    std::vector<CalendarNight> calendar;
    for (const auto& room : lodging.room_types) {
        if (room_type.value_or(room.code) != room.code) continue;
        std::vector<Night> nights;
        for (const auto month : range.months())
            add_nights(nights, month, stored[{month, lodging.id}], room.code, range);
        for (const auto& night : nights) {
            calendar.push_back(
                calendar_night(night, room, lodging.currency, history.earlier_period(room.code, night.date)));
        }
    }
    return calendar;
}

Page<ListedBlock> list_blocks(pg::Connection& db, LodgingId lodging, const BlockFilter& filter) {
    pg::Sql source(R"(
        FROM blocks b CROSS JOIN LATERAL (SELECT ARRAY(
            SELECT n.night FROM nights n JOIN room_periods t USING (lodging_id, room_type)
            WHERE n.lodging_id = b.lodging_id AND n.room_type = b.room_type AND n.night BETWEEN b.first_night AND b.last_night
              AND n.month BETWEEN b.first_night - 30 AND b.last_night AND n.sold > 0 AND n.sold + n.blocked > coalesce(n.units, t.units)
              AND n.night >= t.first_night AND n.night < t.end_night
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
            WHERE cardinality(c.clashes) > 0 AND r.lodging_id = b.lodging_id AND {} AND r.check_out > b.first_night
              AND EXISTS (SELECT FROM unnest(c.clashes) night WHERE night >= r.check_in AND night < r.check_out
                          AND coalesce(r.earlier_types[night - r.check_in + 1], r.room_type) = b.room_type)
            ORDER BY r.check_in, r.id LIMIT 100))",
                                     taking_rooms_now);
    return pg::page_of<ListedBlock>(db, {.columns = columns, .source = source, .order = "b.first_night, b.id"}, filter);
}

std::optional<Date> first_night_of(pg::Connection& db, BlockId block) {
    return db.run("SELECT first_night FROM blocks WHERE id = $1", block).first<Date>();
}

std::int64_t count_blocks(pg::Connection& db, LodgingId lodging, FeedId feed) {
    return db.run("SELECT count(*) FROM blocks WHERE lodging_id = $1 AND feed_id = $2", lodging, feed)
        .one<std::int64_t>();
}

}  // namespace posada::queries
