#include "queries/cache/months.hpp"

#include <algorithm>

#include "infra/postgres/day_counts.hpp"

namespace posada::queries {
namespace {

template <class T>
std::vector<T> days_in(const pg::Rows& rows, std::size_t row, int column) {
    auto days = rows.get<std::optional<std::vector<T>>>(row, column).value_or(std::vector<T>{});
    if (!days.empty() && days.size() != max_month_days) pg::unreadable("a month lacks some days");
    return days;
}

template <class T>
void read_rule(const pg::Rows& rows, std::size_t row, int column, T NightRules::* rule,
               std::vector<NightRules>& rules) {
    const auto days = days_in<T>(rows, row, column);
    if (!days.empty()) rules.resize(days.size());
    for (std::size_t day = 0; day < days.size(); ++day) rules[day].*rule = days[day];
}

/// It is empty if every day's count is zero.
template <class Count>
std::vector<Count> counts_in(const pg::Rows& rows, std::size_t row, int column) {
    const auto digits = rows.cell(row, column).value();
    if (digits == "0") return {};
    const auto counts = pg::counts_in_numeric(digits);
    return {counts.begin(), counts.end()};
}

RoomMonth room_month_in(const pg::Rows& rows, std::size_t row) {
    RoomMonth room{.room_type = rows.get<std::string>(row, 2),
                   .blocked = counts_in<std::int64_t>(rows, row, 4),
                   .staying = counts_in<int>(rows, row, 5),
                   .arriving = counts_in<int>(rows, row, 6)};
    std::ranges::copy(counts_in<int>(rows, row, 3), room.sold.begin());
    read_rule(rows, row, 7, &NightRules::price, room.rules);
    read_rule(rows, row, 8, &NightRules::units, room.rules);
    read_rule(rows, row, 9, &NightRules::closed, room.rules);
    read_rule(rows, row, 10, &NightRules::min_stay, room.rules);
    read_rule(rows, row, 11, &NightRules::max_stay, room.rules);
    read_rule(rows, row, 12, &NightRules::closed_to_arrival, room.rules);
    read_rule(rows, row, 13, &NightRules::closed_to_departure, room.rules);
    return room;
}

}  // namespace

std::size_t RoomMonth::bytes() const {
    const auto counts = (2 * blocked.capacity()) + staying.capacity() + arriving.capacity();
    return sizeof(RoomMonth) + (counts * sizeof(int)) + (rules.capacity() * sizeof(NightRules));
}

std::map<std::pair<Date, LodgingId>, LodgingMonth> read_months(pg::Connection& db,
                                                               const std::vector<LodgingId>& lodgings, Date first,
                                                               Date last) {
    const auto rows = db.run(R"(
        SELECT month, lodging_id, room_type, sold, blocked, staying, arriving, price, units, closed, min_stay, max_stay,
               closed_to_arrival, closed_to_departure
        FROM months WHERE lodging_id = ANY($1::uuid[]) AND month BETWEEN $2 AND $3)",
                             lodgings, first, last);
    std::map<std::pair<Date, LodgingId>, LodgingMonth> months;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        months[{rows.get<Date>(row, 0), rows.get<LodgingId>(row, 1)}].push_back(room_month_in(rows, row));
    }
    return months;
}

void add_nights(std::vector<Night>& nights, Date month, const LodgingMonth& stored, std::string_view room_type,
                Stay range) {
    const auto room = std::ranges::find(stored, room_type, &RoomMonth::room_type);
    const auto end = std::min(range.check_out, month_after(month));
    for (auto date = std::max(range.check_in, month); date < end; date += Days(1)) {
        auto& night = nights.emplace_back();
        night.date = date;
        if (room == stored.end()) continue;
        const auto day = static_cast<std::size_t>((date - month).count());
        night.sold = room->sold[day];
        if (!room->blocked.empty()) night.blocked = room->blocked[day];
        if (!room->rules.empty()) night.rules = room->rules[day];
    }
}

std::vector<Night> read_nights(pg::Connection& db, LodgingId lodging, std::string_view room_type, Stay range) {
    auto stored = read_months(db, {lodging}, month_of(range.check_in), range.last_night());
    std::vector<Night> nights;
    for (const auto month : range.months()) add_nights(nights, month, stored[{month, lodging}], room_type, range);
    return nights;
}

}  // namespace posada::queries
