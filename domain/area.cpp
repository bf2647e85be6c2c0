#include "domain/area.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "domain/unicode.hpp"

namespace posada {
namespace {

constexpr double radians_per_step = std::numbers::pi / 180 / steps_per_degree;
constexpr std::int64_t half_turn = Longitude::max().steps;

/// Takes a longitude that has passed the date line round to the other side.
Longitude wrapped(std::int64_t steps) {
    if (steps > half_turn) steps -= 2 * half_turn;
    if (steps < -half_turn) steps += 2 * half_turn;
    return {static_cast<std::int32_t>(steps)};
}

Latitude short_of_the_poles(std::int64_t steps) {
    return {static_cast<std::int32_t>(std::clamp<std::int64_t>(steps, Latitude::min().steps, Latitude::max().steps))};
}

/// It errs on the large side, so that rounding never leaves a part of a circle outside its box.
std::int64_t steps_covering(double radians) {
    return std::llround(radians / radians_per_step) + 100;
}

BoundingBox box_around(Coordinates centre, Radius radius) {
    const auto angle = radius.km / earth_radius_km;
    const auto height = steps_covering(angle);
    BoundingBox box{.west = Longitude::min(),
                    .south = short_of_the_poles(centre.latitude.steps - height),
                    .east = Longitude::max(),
                    .north = short_of_the_poles(centre.latitude.steps + height)};
    // A circle that holds a pole has every longitude.
    if (box.south == Latitude::min() || box.north == Latitude::max()) return box;
    const auto width = steps_covering(std::asin(std::sin(angle) / std::cos(centre.latitude.steps * radians_per_step)));
    box.west = wrapped(centre.longitude.steps - width);
    box.east = wrapped(centre.longitude.steps + width);
    return box;
}

/// The date line has two longitudes, 180 and -180, so a box that only touches it is split too.
std::vector<BoundingBox> split_at_date_line(BoundingBox box) {
    if (box.west == Longitude::min() && box.east != Longitude::max()) box.west = Longitude::max();
    if (box.east == Longitude::max() && box.west != Longitude::min()) box.east = Longitude::min();
    if (box.west <= box.east) return {box};
    return {{.west = box.west, .south = box.south, .east = Longitude::max(), .north = box.north},
            {.west = Longitude::min(), .south = box.south, .east = box.east, .north = box.north}};
}

}  // namespace

double km_between(Coordinates one, Coordinates other) {
    const auto haversine = [](double from, double to) {
        const auto sine = std::sin((to - from) * radians_per_step / 2);
        return sine * sine;
    };
    const auto narrowing =
        std::cos(one.latitude.steps * radians_per_step) * std::cos(other.latitude.steps * radians_per_step);
    const auto sum = haversine(one.latitude.steps, other.latitude.steps) +
                     (narrowing * haversine(one.longitude.steps, other.longitude.steps));
    return 2 * earth_radius_km * std::asin(std::sqrt(std::min(sum, 1.0)));
}

double rounded_km(double km) {
    return std::round(km * 1000) / 1000;
}

Parsed<BoundingBox> BoundingBox::parse(std::string_view text) {
    const auto parts = split(text, ',');
    if (parts.size() != 4) return must("be WEST,SOUTH,EAST,NORTH, such as -56.3,-35,-56,-34.8");
    const auto west = Longitude::parse(trim(parts[0]));
    const auto south = Latitude::parse(trim(parts[1]));
    const auto east = Longitude::parse(trim(parts[2]));
    const auto north = Latitude::parse(trim(parts[3]));
    if (!west || !east) return must("be WEST,SOUTH,EAST,NORTH, with WEST and EAST from -180 to 180");
    if (!south || !north) return must("be WEST,SOUTH,EAST,NORTH, with SOUTH and NORTH from -90 to 90");
    if (*south > *north) return must("be WEST,SOUTH,EAST,NORTH, with SOUTH not above NORTH");
    return BoundingBox{.west = *west, .south = *south, .east = *east, .north = *north};
}

std::string BoundingBox::text() const {
    return fmt::format("{},{},{},{}", west.text(), south.text(), east.text(), north.text());
}

Parsed<Radius> Radius::parse(std::string_view text) {
    double km = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), km);
    if (error == std::errc{} && end == text.end() && km >= 0.001 && km <= max_km) return Radius{km};
    return must(fmt::format("be a number of kilometres from 0.001 to {}", max_km));
}

Area Area::around(Coordinates centre, Radius radius) {
    return {.centre = centre, .radius = radius, .boxes = split_at_date_line(box_around(centre, radius))};
}

Area Area::within(const BoundingBox& box) {
    const auto east = box.east.steps + (box.west > box.east ? 2 * half_turn : 0);
    const Coordinates centre{.latitude = {(box.south.steps + box.north.steps) / 2},
                             .longitude = wrapped((box.west.steps + east) / 2)};
    return {.centre = centre, .boxes = split_at_date_line(box)};
}

std::optional<double> Area::km_to(Coordinates point) const {
    const auto holds_point = [&](const BoundingBox& box) {
        return box.south <= point.latitude && point.latitude <= box.north && box.west <= point.longitude &&
               point.longitude <= box.east;
    };
    if (std::ranges::none_of(boxes, holds_point)) return std::nullopt;
    const auto km = km_between(centre, point);
    return !radius || km <= radius->km ? std::optional(km) : std::nullopt;
}

}  // namespace posada
