#pragma once

#include "domain/lodging_patch.hpp"
#include "domain/stay.hpp"

namespace posada {

/// What an admin has set for one night of a room type. An empty field falls back to the room type.
struct NightRules {
    std::optional<Money> price;
    std::optional<int> units;
    std::optional<bool> closed;
    std::optional<int> min_stay;
    std::optional<int> max_stay;
    std::optional<bool> closed_to_arrival;
    std::optional<bool> closed_to_departure;

    bool operator==(const NightRules&) const = default;
};
BOOST_DESCRIBE_STRUCT(NightRules, (),
                      (price, units, closed, min_stay, max_stay, closed_to_arrival, closed_to_departure))

/// One night of a room type.
struct Night {
    Date date;
    NightRules rules;
    int sold = 0;
    /// Blocks may overlap without limit where rooms are not counted.
    std::int64_t blocked = 0;

    [[nodiscard]] Money rate(const RoomType& room) const { return rules.price.value_or(room.price); }
    [[nodiscard]] std::optional<int> units(const RoomType& room) const {
        return rules.units ? rules.units : room.units;
    }
    /// The number of rooms still free, or empty if rooms are not counted.
    [[nodiscard]] std::optional<int> left(const RoomType& room) const;
};

/// A write to a room type's calendar, as it is stored.
struct CalendarEntry {
    std::string room_type;
    Date from;
    Date to;
    /// The weekdays that the write applies to. If it is empty, the write applies to every day.
    std::vector<Weekday> weekdays;
    Clearable<Money> price;
    Clearable<int> units;
    Clearable<bool> closed;
    Clearable<int> min_stay;
    Clearable<int> max_stay;
    Clearable<bool> closed_to_arrival;
    Clearable<bool> closed_to_departure;

    /// The maximum number of nights in one write or one block.
    static constexpr int max_days = 2200;

    [[nodiscard]] Stay stay() const { return {.check_in = from, .check_out = to + Days(1)}; }
    [[nodiscard]] std::vector<Date> dates() const;
    void apply_to(NightRules& rules) const;

    bool operator==(const CalendarEntry&) const = default;
};
BOOST_DESCRIBE_STRUCT(CalendarEntry, (),
                      (room_type, from, to, weekdays, price, units, closed, min_stay, max_stay, closed_to_arrival,
                       closed_to_departure))

/// Rooms taken without a reservation, on the nights `from` to `to`, both included.
struct Block {
    /// The block's id.
    BlockId id;
    /// The code of the room type whose rooms it takes.
    std::string room_type;
    /// The first night that is blocked.
    Date from;
    /// The last night that is blocked.
    Date to;
    /// How many rooms it takes off sale.
    int rooms = 1;
    /// Why, for staff. Travellers never see it.
    std::string note;
    /// The calendar feed that it came from, or null if staff made it.
    std::optional<FeedId> feed_id;

    [[nodiscard]] Stay stay() const { return {.check_in = from, .check_out = to + Days(1)}; }
    bool operator==(const Block&) const = default;
};
BOOST_DESCRIBE_STRUCT(Block, (), (id, room_type, from, to, rooms, note, feed_id))

}  // namespace posada
