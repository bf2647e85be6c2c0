#pragma once

#include "domain/text_form.hpp"

namespace posada {

BOOST_DEFINE_FIXED_ENUM_CLASS(Amenity, std::uint8_t, wifi, parking, pool, pets, step_free, breakfast, restaurant,
                              kitchen, air_conditioning, heating, spa, gym, laundry, ev_charging, airport_shuttle,
                              family_friendly)

/// Each once, in the order above, so that the same amenities make equal lists.
std::vector<Amenity> in_standard_order(std::vector<Amenity> amenities);

/// Amenities in a query string, such as `wifi,pool`.
struct AmenityNames {
    std::vector<Amenity> all;

    static Parsed<AmenityNames> parse(std::string_view text);
    static TextShape shape() { return {.pattern = "^[a-z_]+(,[a-z_]+)*$", .example = "wifi,pool"}; }
    [[nodiscard]] std::string text() const;
};

}  // namespace posada
