#pragma once

#include <functional>

#include "domain/coordinates.hpp"
#include "workflows/imports/files/sheet.hpp"

// Coordinates in files. Those that cannot be trusted are left out of a row that can still be imported, so each error
// here is the text of a warning.
namespace posada::importing {

constexpr std::string_view swapped_warning =
    "Coordinates that seem to have latitude and longitude swapped were left out; --map says which is which.";

/// It is empty if both texts are. Each is in degrees, such as `-34,9`, `34.9 S` or `34°54'S`.
Parsed<std::optional<Coordinates>> read_point(std::string_view latitude, std::string_view longitude);

/// The lodging's point, from the first that the row has of `latitude` and `longitude`, `lonLat` and `latLon`.
Parsed<std::optional<Coordinates>> read_point(const Sheet& sheet, const std::function<Cell(Field)>& cell);

/// A place that a lodging is expected to be near.
struct Landmark {
    Coordinates point;
    double reach_km = 0;
};

/// Whether the point reaches a landmark only with its two numbers swapped. The first that it reaches either way
/// decides.
bool seems_swapped(Coordinates point, std::span<const Landmark> landmarks);

/// The median latitude and longitude, which a few stray points do not move.
std::optional<Coordinates> middle_of(std::vector<Coordinates> points);

}  // namespace posada::importing
