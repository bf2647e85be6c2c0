#include "domain/coordinates.hpp"

#include <cmath>

#include "domain/money.hpp"
#include "domain/unicode.hpp"

namespace posada {

Parsed<std::int32_t> parse_degrees(std::string_view text, int limit) {
    double degrees = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), degrees);
    if (error != std::errc{} || end != text.end() || std::isnan(degrees) || std::abs(degrees) > limit)
        return must(fmt::format("be a number of degrees from -{0} to {0}", limit));
    return static_cast<std::int32_t>(std::lround(degrees * steps_per_degree));
}

std::string print_degrees(std::int32_t steps) {
    Money number{.minor = steps, .decimals = 7};
    for (; number.decimals > 0 && number.minor % 10 == 0; --number.decimals) number.minor /= 10;
    return number.text();
}

Parsed<Coordinates> Coordinates::parse(std::string_view text) {
    const auto parts = split(text, ',');
    if (parts.size() != 2) return must("be LAT,LON, such as -34.9,-56.16");
    const auto latitude = Latitude::parse(trim(parts[0]));
    if (!latitude) return must("be LAT,LON, with a latitude from -90 to 90");
    const auto longitude = Longitude::parse(trim(parts[1]));
    if (!longitude) return must("be LAT,LON, with a longitude from -180 to 180");
    return Coordinates{.latitude = *latitude, .longitude = *longitude};
}

void check_both_or_neither(const Clearable<Latitude>& latitude, const Clearable<Longitude>& longitude,
                           FieldErrors& errors) {
    if (errors.has_error_in("latitude") || errors.has_error_in("longitude")) return;
    const bool has_latitude = latitude && *latitude;
    const bool has_longitude = longitude && *longitude;
    if (has_latitude != has_longitude) {
        errors.add(has_latitude ? "longitude" : "latitude",
                   has_latitude ? "is required with latitude" : "is required with longitude");
    } else if (latitude.has_value() != longitude.has_value()) {
        errors.add(latitude ? "longitude" : "latitude", "must be null too, since the two are cleared together");
    }
}

}  // namespace posada
