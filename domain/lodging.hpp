#pragma once

#include <boost/describe/class.hpp>

#include "domain/ids.hpp"
#include "domain/money.hpp"
#include "domain/time_zone.hpp"

namespace posada {

BOOST_DEFINE_FIXED_ENUM_CLASS(Pricing, std::uint8_t, per_guest, per_room)

struct RoomType {
    std::string code;
    std::string name;
    /// The number of rooms of this type. If it is empty, rooms are not counted.
    std::optional<int> units;
    /// The maximum number of guests per room, not counting babies. If it is empty, there is no limit.
    std::optional<int> max_guests;
    Money price;
    Pricing pricing = Pricing::per_guest;

    bool operator==(const RoomType&) const = default;
};
BOOST_DESCRIBE_STRUCT(RoomType, (), (code, name, units, max_guests, price, pricing))

/// Cancelling is free until `free_days` before arrival, that day included. Later it costs `fee_percent` of the total.
struct CancellationPolicy {
    int free_days = 0;
    int fee_percent = 0;

    bool operator==(const CancellationPolicy&) const = default;
};
BOOST_DESCRIBE_STRUCT(CancellationPolicy, (), (free_days, fee_percent))

/// How many days before arrival a stay can be booked.
struct BookingWindow {
    int min_days = 0;
    std::optional<int> max_days;

    bool operator==(const BookingWindow&) const = default;
};
BOOST_DESCRIBE_STRUCT(BookingWindow, (), (min_days, max_days))

struct LodgingDetails {
    SpotId spot_id;
    std::string name;
    std::string description;
    std::optional<int> stars;
    std::string address;
    std::vector<std::string> images;
    std::string phone;
    std::string confirmation_message;
    Currency currency;
    TimeZone time_zone;
    std::optional<std::string> reference;
    bool open = false;
    int hold_seconds = 15 * 60;
    CancellationPolicy cancellation_policy;
    BookingWindow booking_window;
    std::vector<RoomType> room_types;

    /// The room type with that code, or null.
    [[nodiscard]] const RoomType* room_type(std::string_view code) const;
    /// The names of the fields that must still be filled in before the lodging can open.
    [[nodiscard]] std::vector<std::string> missing() const;

    bool operator==(const LodgingDetails&) const = default;
};
BOOST_DESCRIBE_STRUCT(LodgingDetails, (),
                      (spot_id, name, description, stars, address, images, phone, confirmation_message, currency,
                       time_zone, reference, open, hold_seconds, cancellation_policy, booking_window, room_types))

}  // namespace posada
