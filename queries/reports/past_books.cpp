#include "queries/reports/past_books.hpp"

#include <algorithm>

#include "domain/json/read.hpp"
#include "queries/filters.hpp"

namespace posada::queries {
namespace {

/// Returns SQL for the versions `r` of the lodging's reservations that had been on the books by then.
pg::Sql versions_known(const Viewpoint& view) {
    pg::Sql sql(R"(FROM reservations r WHERE r.lodging_id = {} AND r.valid_from <= {}
                   AND coalesce(r.valid_until, 'infinity') > r.valid_from AND)",
                view.lodging, view.as_of);
    return sql.add(counts_in_reports);
}

struct BookedVersion : Stay {
    std::string room_type;
    int rooms = 0;
    std::optional<std::vector<std::string>> earlier_types;
    std::optional<std::vector<int>> earlier_rooms;
    int came_days_ago = 0;
    std::optional<int> left_days_ago;
};
BOOST_DESCRIBE_STRUCT(BookedVersion, (Stay),
                      (room_type, rooms, earlier_types, earlier_rooms, came_days_ago, left_days_ago))

void add_sales(std::vector<forecast::RoomsSold>& sales, const BookedVersion& version, Date today) {
    const auto sell = [&](const std::string& room_type, Stay stay, int rooms) {
        const auto add = [&](int days_ago, int change) {
            sales.push_back({.day = today - Days(days_ago), .room_type = room_type, .stay = stay, .rooms = change});
        };
        add(version.came_days_ago, rooms);
        if (version.left_days_ago) add(*version.left_days_ago, -rooms);
    };
    auto night = version.check_in;
    if (version.earlier_types && version.earlier_rooms) {
        for (std::size_t at = 0; at < version.earlier_types->size(); ++at, night += Days(1)) {
            sell((*version.earlier_types)[at], {.check_in = night, .check_out = night + Days(1)},
                 version.earlier_rooms->at(at));
        }
    }
    sell(version.room_type, {.check_in = night, .check_out = version.check_out}, version.rooms);
}

std::vector<forecast::RoomsSold> read_sales(pg::Connection& db, const Viewpoint& view, Stay nights) {
    pg::Sql sql(R"(SELECT check_in, check_out, room_type, rooms, earlier_types, earlier_rooms,
                          date_part('day', {}::timestamptz - valid_from)::int,
                          CASE WHEN valid_until <= {} THEN date_part('day', {}::timestamptz - valid_until)::int END)",
                view.as_of, view.as_of, view.as_of);
    sql.add(versions_known(view)).add("AND check_out > {} AND check_in < {}", nights.check_in, nights.check_out);
    const auto rows = db.run(sql);
    std::vector<forecast::RoomsSold> sales;
    sales.reserve(2 * rows.size());
    for (std::size_t row = 0; row < rows.size(); ++row) add_sales(sales, rows.as<BookedVersion>(row), view.today);
    return sales;
}

/// An import without booking dates books each stay at its local check-in, which can be the day before in UTC.
void find_beginnings(pg::Connection& db, const Viewpoint& view, forecast::Books& books) {
    pg::Sql sql(R"(SELECT min(check_in),
                          min(valid_from) FILTER (WHERE (valid_from AT TIME ZONE 'UTC')::date < check_in - 1))");
    const auto rows = db.run(sql.add(versions_known(view)));
    books.first_night = rows.get<std::optional<Date>>(0, 0).value_or(latest_date);
    if (const auto first = rows.get<std::optional<Instant>>(0, 1))
        books.first_day = view.today - std::chrono::floor<Days>(view.as_of - *first);
}

/// The parts of the lodging's events that say what it has for sale.
struct SupplyEvent {
    std::optional<LodgingDetails> details;
    std::optional<CalendarEntry> entry;
    std::optional<Block> block;
};
BOOST_DESCRIBE_STRUCT(SupplyEvent, (), (details, entry, block))

struct IndexedSupplyEvent {
    std::string type;
    Instant time;
    std::string body;
};
BOOST_DESCRIBE_STRUCT(IndexedSupplyEvent, (), (type, time, body))

/// Imported history can be older than the room types that it is about. So those that the lodging was registered with,
/// and those that an import has reached back for, have always been there.
void add_imported_room_types(pg::Connection& db, const Viewpoint& view, std::vector<RoomType>& room_types) {
    const auto rows = db.run(R"(SELECT room_type, units FROM (
                                    SELECT DISTINCT ON (room_type) * FROM room_periods
                                    WHERE lodging_id = $1 AND room_type <> '' ORDER BY room_type, number) earliest
                                WHERE first_night < least(end_night, $2::date))",
                             view.lodging, view.today);
    for (std::size_t row = 0; row < rows.size(); ++row) {
        const RoomType room{.code = rows.get<std::string>(row, 0), .units = rows.get<std::optional<int>>(row, 1)};
        if (std::ranges::count(room_types, room.code, &RoomType::code) == 0) room_types.push_back(room);
    }
}

forecast::SupplyChange supply_change(const IndexedSupplyEvent& event, const Viewpoint& view) {
    const auto data =
        json::read<SupplyEvent>(json::parse(event.body).value()["data"], {.ignore_unknown = true}).value();
    const auto day = view.today - std::chrono::floor<Days>(view.as_of - event.time);
    if (data.entry) return {.day = day, .what = *data.entry};
    if (const auto& block = data.block) {
        const int rooms = event.type == "posada.block.added.v1" ? block->rooms : -block->rooms;
        return {.day = day,
                .what = forecast::RoomsBlocked{.room_type = block->room_type, .stay = block->stay(), .rooms = rooms}};
    }
    if (const auto& details = data.details) {
        return {.day = day,
                .what = forecast::RoomTypesSet{.first_night = details->time_zone.date_at(event.time),
                                               .room_types = details->room_types}};
    }
    // The lodging was deleted.
    return {.day = day, .what = forecast::RoomTypesSet{.first_night = day}};
}

/// The tables have only today's calendar and blocks, so this reads the events that made them.
std::vector<forecast::SupplyChange> read_supply(pg::Connection& db, const Viewpoint& view, Stay nights) {
    const auto events = db.run(R"(
        SELECT type, time, coalesce(body, logged_body(partition, position))
        FROM events
        WHERE lodging_id = $1 AND (time <= $2 OR type = 'posada.lodging.registered.v1')
          AND (type IN ('posada.lodging.registered.v1', 'posada.lodging.edited.v1', 'posada.lodging.deleted.v1')
               OR type IN ('posada.calendar.written.v1', 'posada.block.added.v1', 'posada.block.removed.v1')
                  AND last_night >= $3 AND first_night < $4)
        ORDER BY position)",
                               view.lodging, view.as_of, nights.check_in, nights.check_out);
    std::vector<forecast::SupplyChange> supply;
    for (const auto& event : events.all<IndexedSupplyEvent>()) supply.push_back(supply_change(event, view));
    auto& registered = std::get<forecast::RoomTypesSet>(supply.at(0).what);
    supply.front().day = registered.first_night = Date::min();
    add_imported_room_types(db, view, registered.room_types);
    return supply;
}

}  // namespace

Result<Viewpoint> viewpoint_of(pg::Connection& db, LodgingId lodging, Instant as_of) {
    const auto zone =
        db.run("SELECT time_zones[width_bucket($2::timestamptz, zone_changes) + 1] FROM lodgings WHERE id = $1",
               lodging, as_of)
            .first<TimeZone>();
    if (!zone) return no_such("lodging");
    return Viewpoint{.lodging = lodging, .as_of = as_of, .today = zone->date_at(as_of)};
}

forecast::Books read_past_books(pg::Connection& db, const Viewpoint& view, const std::vector<Stay>& periods) {
    std::vector<Date> nights;
    auto whole = periods.front();
    for (const auto period : periods) {
        std::ranges::copy(period.dates(), std::back_inserter(nights));
        whole = whole.spanning(period);
    }
    forecast::Books books{.nights =
                              forecast::keep_books(nights, read_sales(db, view, whole), read_supply(db, view, whole))};
    find_beginnings(db, view, books);
    return books;
}

}  // namespace posada::queries
