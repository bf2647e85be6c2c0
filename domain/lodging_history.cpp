#include "domain/lodging_history.hpp"

#include <algorithm>

namespace posada {

LodgingHistory LodgingHistory::registered(const LodgingDetails& details, Instant time) {
    const auto day = details.time_zone.date_at(time);
    LodgingHistory history{
        .registered_on = day, .first_night = day, .counts_from = day, .edited_on = day, .time_zone = details.time_zone};
    history.edit(details, time);
    return history;
}

Date LodgingHistory::begin_edit(TimeZone new_zone, Instant time) {
    // A new time zone can turn the lodging's date back, even to before its registration. The edit still changes no
    // night that had passed.
    const auto today = new_zone.date_at(time);
    registered_on = std::min(registered_on, today);
    reach_back("", today, currency);
    edited_on = std::max({edited_on, time_zone.date_at(time), today});
    time_zone = new_zone;
    return edited_on;
}

void LodgingHistory::edit(const LodgingDetails& details, Instant time) {
    currency = details.currency;
    const auto day = begin_edit(details.time_zone, time);

    if (!spots.empty() && spots.back().first_night == day) spots.pop_back();
    if (spots.empty() || spots.back().spot_id != details.spot_id)
        spots.push_back({.spot_id = details.spot_id, .first_night = day});

    const auto is_removed = [&](const std::string& code) {
        return !code.empty() && details.room_type(code) == nullptr;
    };
    for (auto& period : rooms) {
        if (!period.end_night && is_removed(period.room_type)) period.end_night = day;
    }
    // A room type that is removed before it has had a night leaves no trace.
    std::erase_if(rooms, [&](const auto& period) {
        return period.end_night == period.first_night && is_removed(period.room_type);
    });
    std::erase_if(first_rooms,
                  [&](const auto& code) { return std::ranges::count(rooms, code, &RoomPeriod::room_type) == 0; });

    const bool are_first_rooms = first_rooms.empty();
    set_room({.first_night = day, .units = 0, .currency = currency}, first_night);
    for (const auto& room : details.room_types) {
        if (are_first_rooms) first_rooms.push_back(room.code);
        set_room({.room_type = room.code,
                  .first_night = day,
                  .units = room.units,
                  .currency = currency,
                  .price = room.price},
                 are_first_rooms ? first_night : day);
    }
}

void LodgingHistory::set_room(RoomPeriod wanted, Date if_new_from) {
    if (std::ranges::count(rooms, wanted.room_type, &RoomPeriod::room_type) == 0) {
        auto& first = rooms.emplace_back(wanted);
        first.first_night = if_new_from;
        first.end_night = wanted.first_night;
    }
    const auto current = std::ranges::find_if(
        rooms, [&](const auto& period) { return period.room_type == wanted.room_type && !period.end_night; });
    if (current == rooms.end()) {
        rooms.push_back(std::move(wanted));
    } else if (current->first_night == wanted.first_night) {
        *current = std::move(wanted);
    } else if (current->units != wanted.units || current->currency != wanted.currency ||
               current->price != wanted.price) {
        current->end_night = wanted.first_night;
        rooms.push_back(std::move(wanted));
    }
}

void LodgingHistory::close(Instant time) {
    const auto day = begin_edit(time_zone, time);
    for (auto& period : rooms) period.end_night = period.end_night.value_or(day);
}

void LodgingHistory::reach_back(std::string_view room_type, Date night, Currency sold_in) {
    counts_from = std::min(counts_from, night);
    extend(room_type, night, sold_in);
    if (night >= first_night) return;
    first_night = spots.front().first_night = night;
    extend("", night, sold_in);
    for (const auto& code : first_rooms) extend(code, night, sold_in);
}

void LodgingHistory::extend(std::string_view room_type, Date night, Currency sold_in) {
    const auto first = std::ranges::find(rooms, room_type, &RoomPeriod::room_type);
    if (first == rooms.end() || first->first_night <= night) return;
    if (first->currency == sold_in) {
        first->first_night = night;
    } else {
        // A report must show the rooms beside the amounts that were imported for them.
        rooms.insert(first, {.room_type = first->room_type,
                             .first_night = night,
                             .end_night = first->first_night,
                             .units = first->units,
                             .currency = sold_in});
    }
}

const RoomPeriod* LodgingHistory::earlier_period(std::string_view room_type, Date night) const {
    if (night >= edited_on) return nullptr;
    const auto found = std::ranges::find_if(rooms, [&](const RoomPeriod& period) {
        return period.room_type == room_type && period.price && night < period.end_night.value_or(Date::max());
    });
    return found != rooms.end() ? &*found : nullptr;
}

}  // namespace posada
