#pragma once

#include <algorithm>
#include <array>
#include <span>

#include "workflows/imports/files/options.hpp"

namespace posada::importing {

// clang-format off
enum class Field : std::uint8_t {
    // The fields of both kinds of row.
    reference, room_type, currency, revision,
    // The fields of a lodging.
    id, name, spot, spot_id, spot_description, spot_image, region, category, description, stars, address, images, phone,
    confirmation_message, time_zone, open, hold_seconds, free_days, fee_percent, min_days, max_days, room_types, price,
    units, max_guests, pricing, price_rules, latitude, longitude, lat_lon, lon_lat, spot_latitude, spot_longitude,
    amenities, check_in_time, check_out_time,
    // The fields of a reservation.
    lodging, rooms, check_in, check_out, nights, adults, children, babies, retirees, total, status, booked_at,
    status_at, cancelled, entry_type, first_name, last_name, guest_name, email
};
// clang-format on
constexpr std::size_t field_count = static_cast<std::size_t>(Field::email) + 1;

constexpr std::array personal_fields{Field::first_name, Field::last_name, Field::guest_name, Field::email};

inline bool is_personal(Field field) {
    return std::ranges::find(personal_fields, field) != personal_fields.end();
}

struct FieldInfo {
    Field field;
    /// The name used in `--map`, reports and exports.
    std::string_view name;
};

std::span<const FieldInfo> fields_of(Kind kind);
std::string_view name_of(Field field);
}  // namespace posada::importing
