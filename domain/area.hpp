#pragma once

#include "domain/coordinates.hpp"

namespace posada {

/// The mean radius. Distances are along a great circle of this sphere.
constexpr double earth_radius_km = 6371.0088;

double km_between(Coordinates one, Coordinates other);
/// Rounds to the metre, as a response shows a distance.
double rounded_km(double km);

/// Its text is `WEST,SOUTH,EAST,NORTH`. If `west` is greater than `east`, it crosses the date line.
struct BoundingBox {
    Longitude west;
    Latitude south;
    Longitude east;
    Latitude north;

    static Parsed<BoundingBox> parse(std::string_view text);
    static TextShape shape() {
        return {.pattern = R"(^-?\d+(\.\d+)?(,-?\d+(\.\d+)?){3}$)", .example = "-56.3,-35,-56,-34.8"};
    }
    [[nodiscard]] std::string text() const;
};

struct Radius {
    double km = 25;

    /// It is about half way round the Earth.
    static constexpr int max_km = 20'000;

    static Parsed<Radius> parse(std::string_view text);
    static TextShape shape() { return {.pattern = R"(^\d+(\.\d+)?$)", .example = "2.5", .numeric = true}; }
    [[nodiscard]] std::string text() const { return fmt::format("{}", km); }
};

/// A circle or a box on the Earth. Its edge is part of it.
struct Area {
    Coordinates centre;
    /// It is empty for a box.
    std::optional<Radius> radius;
    /// One or two boxes that cover the area. They do not overlap, and neither crosses the date line.
    std::vector<BoundingBox> boxes;

    static Area around(Coordinates centre, Radius radius);
    static Area within(const BoundingBox& box);

    /// The point's distance from the centre, or nothing if it is outside the area.
    [[nodiscard]] std::optional<double> km_to(Coordinates point) const;
};

}  // namespace posada
