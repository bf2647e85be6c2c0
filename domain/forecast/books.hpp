#pragma once

#include <limits>
#include <map>
#include <variant>

#include "domain/calendar.hpp"

// What a lodging knew about each night on each earlier day.
namespace posada::forecast {

/// How a night stood at one moment.
struct Standing {
    static constexpr std::int64_t uncounted = std::numeric_limits<int>::max();

    std::int64_t sold = 0;
    /// The most rooms that can be sold, with those that already are.
    std::int64_t rooms = 0;

    bool operator==(const Standing&) const = default;
};

class NightBooks {
public:
    /// Days must come in order. The last standing of a day is the one that is kept.
    void record(Date day, Standing standing);
    [[nodiscard]] Standing on(Date day) const;

private:
    std::vector<Date> days_;
    std::vector<Standing> standings_;
};

struct Books {
    std::map<Date, NightBooks> nights;
    /// The first night that was ever booked.
    Date first_night = latest_date;
    /// The first day on which a stay was booked ahead. Earlier books are unknown rather than empty: the lodging was not
    /// selling here yet, or its history came without booking dates.
    Date first_day = latest_date;

    /// The night must be one of `nights`.
    [[nodiscard]] Standing of(Date night, Date day) const { return nights.at(night).on(day); }
};

/// Rooms of one type that come onto the books, or leave them if `rooms` is negative.
struct RoomsSold {
    Date day;
    std::string room_type;
    Stay stay;
    int rooms = 0;
};

/// A block, or its removal if `rooms` is negative.
struct RoomsBlocked {
    std::string room_type;
    Stay stay;
    int rooms = 0;
};

/// All the room types that the lodging has from a night on.
struct RoomTypesSet {
    Date first_night;
    std::vector<RoomType> room_types;
};

/// A change to what the lodging has for sale.
struct SupplyChange {
    Date day;
    std::variant<RoomsBlocked, RoomTypesSet, CalendarEntry> what;
};

/// Plays the changes in order of day, and returns the books of these nights.
std::map<Date, NightBooks> keep_books(const std::vector<Date>& nights, std::vector<RoomsSold> sales,
                                      std::vector<SupplyChange> supply);

}  // namespace posada::forecast
