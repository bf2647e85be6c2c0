#include "workflows/imports/zone_cities.hpp"

#include <filesystem>
#include <fstream>
#include <map>

#include "domain/unicode.hpp"

namespace posada::workflows {
namespace {

/// Reads a sign, so many digits of degrees, and two of minutes.
std::int32_t iso_6709_steps(std::string_view text, std::size_t digits) {
    const auto degrees = parse_integer<int>(text.substr(1, digits)).value_or(0);
    const auto minutes = parse_integer<int>(text.substr(1 + digits, 2)).value_or(0);
    const auto steps = (degrees * steps_per_degree) + (minutes * (steps_per_degree / 60));
    return text.starts_with('-') ? -steps : steps;
}

/// A line of zone.tab is a country, a point such as `-3454-05612`, and a zone.
std::map<std::string, Coordinates, std::less<>> read_zone_cities() {
    const char* folder = std::getenv("TZDIR");  // NOLINT(concurrency-mt-unsafe): nothing sets it after the start
    std::ifstream table(std::filesystem::path(folder != nullptr ? folder : "/usr/share/zoneinfo") / "zone.tab");
    std::map<std::string, Coordinates, std::less<>> cities;
    for (std::string line; std::getline(table, line);) {
        const auto cells = split(line, '\t');
        if (line.starts_with('#') || cells.size() < 3 || cells[1].size() < 11) continue;
        cities[std::string(cells[2])] = {.latitude = {iso_6709_steps(cells[1], 2)},
                                         .longitude = {iso_6709_steps(cells[1].substr(cells[1].size() / 2), 3)}};
    }
    return cities;
}

}  // namespace

std::optional<Coordinates> city_of(const TimeZone& zone) {
    static const auto cities = read_zone_cities();
    const auto found = cities.find(zone.text());
    return found != cities.end() ? std::optional(found->second) : std::nullopt;
}

}  // namespace posada::workflows
