#include "domain/calendar.hpp"

#include <algorithm>

namespace posada {

std::optional<int> Night::left(const RoomType& room) const {
    const auto all = units(room);
    // Imports and other channels' calendars are accepted even if they overbook, so the difference can be negative.
    return all ? std::optional(static_cast<int>(std::max<std::int64_t>(0, *all - sold - blocked))) : std::nullopt;
}

std::vector<Date> CalendarEntry::dates() const {
    auto all = dates_through(from, to);
    if (weekdays.empty()) return all;
    std::erase_if(all, [&](Date date) { return std::ranges::find(weekdays, weekday_of(date)) == weekdays.end(); });
    return all;
}

void CalendarEntry::apply_to(NightRules& rules) const {
    patch(rules.price, price);
    patch(rules.units, units);
    patch(rules.closed, closed);
    patch(rules.min_stay, min_stay);
    patch(rules.max_stay, max_stay);
    patch(rules.closed_to_arrival, closed_to_arrival);
    patch(rules.closed_to_departure, closed_to_departure);
}

}  // namespace posada
