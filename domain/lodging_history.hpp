#pragma once

#include "domain/lodging.hpp"

namespace posada {

/// What a lodging had of one room type, on the nights from `first_night` up to, not including, `end_night`.
struct RoomPeriod {
    /// The empty code stands for the lodging itself, with no rooms. Its periods say when it counted, and in which
    /// currency.
    std::string room_type;
    Date first_night;
    /// It is empty while the period lasts.
    std::optional<Date> end_night;
    std::optional<int> units;
    Currency currency;
    /// It is empty if the room type has never had a price in this currency on those nights.
    std::optional<Money> price;
};
BOOST_DESCRIBE_STRUCT(RoomPeriod, (), (room_type, first_night, end_night, units, currency, price))

/// A lodging is in this spot from `first_night` until the next period begins.
struct SpotPeriod {
    SpotId spot_id;
    Date first_night;
};
BOOST_DESCRIBE_STRUCT(SpotPeriod, (), (spot_id, first_night))

/// A lodging's rooms, currency and spot on each night. An edit counts from the night of the day on which it is made,
/// so the nights before keep what they had. Only imported history makes a lodging count for earlier nights.
struct LodgingHistory {
    Date registered_on;
    /// Where the periods begin: the day of its registration, or the first night ever imported if that is earlier.
    Date first_night;
    /// The first night that reports count. It is later than `first_night` once an import has corrected that night away.
    Date counts_from;
    /// The day of the last edit.
    Date edited_on;
    TimeZone time_zone;
    Currency currency;
    /// The first room types that it had. They count from `first_night`.
    std::vector<std::string> first_rooms;
    /// Each room type's periods are in order. Its first one may have no night; it keeps the first known units.
    std::vector<RoomPeriod> rooms;
    std::vector<SpotPeriod> spots;

    static LodgingHistory registered(const LodgingDetails& details, Instant time);
    void edit(const LodgingDetails& details, Instant time);
    void close(Instant time);
    /// Makes the lodging, and that room type, count from that night at the latest.
    void reach_back(std::string_view room_type, Date night, Currency sold_in);

    /// The period that gives a room type's units and price on a night. For a night before the room type counted, that
    /// is its next period. It is null if the lodging's current details apply.
    [[nodiscard]] const RoomPeriod* earlier_period(std::string_view room_type, Date night) const;

private:
    Date begin_edit(TimeZone new_zone, Instant time);
    void set_room(RoomPeriod wanted, Date if_new_from);
    void extend(std::string_view room_type, Date night, Currency sold_in);
};
BOOST_DESCRIBE_STRUCT(LodgingHistory, (),
                      (registered_on, first_night, counts_from, edited_on, time_zone, currency, first_rooms, rooms,
                       spots))

}  // namespace posada
