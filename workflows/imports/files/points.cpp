#include "workflows/imports/files/points.hpp"

#include <algorithm>
#include <cmath>

#include "domain/area.hpp"
#include "domain/unicode.hpp"

namespace posada::importing {
namespace {

constexpr std::string_view unreadable_warning =
    "Coordinates that are not a latitude and a longitude in degrees were left out.";
constexpr std::string_view projected_warning =
    "Coordinates that seem to be projected, as UTM's are, were left out; convert them to degrees of WGS 84.";

struct Angle {
    double degrees = 0;
    /// `n`, `s`, `e` or `w`, or a space if the text has none.
    char hemisphere = ' ';
};

using AnglePair = std::pair<Angle, Angle>;

std::string with_replaced(std::string text, std::string_view old, std::string_view with) {
    for (auto at = text.find(old); at != std::string::npos; at = text.find(old, at + with.size()))
        text.replace(at, old.size(), with);
    return text;
}

std::vector<std::string_view> filled_parts(std::string_view text, char separator) {
    auto parts = split(text, separator);
    std::ranges::transform(parts, parts.begin(), trim);
    std::erase(parts, "");
    return parts;
}

std::optional<double> plain_number(std::string_view text) {
    if (text.starts_with('+')) text.remove_prefix(1);
    double number = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
    return error == std::errc{} && end == text.end() && std::isfinite(number) ? std::optional(number) : std::nullopt;
}

/// Adds up degrees and any minutes and seconds, which are between spaces.
std::optional<double> sexagesimal(std::string_view text) {
    const auto parts = filled_parts(text, ' ');
    if (parts.empty() || parts.size() > 3) return std::nullopt;
    double degrees = 0;
    for (double share = 1; const auto part : parts) {
        const auto number = plain_number(part);
        if (!number || (share > 1 && (*number < 0 || *number > 60))) return std::nullopt;
        degrees += std::abs(*number) / share;
        share *= 60;
    }
    return parts.front().starts_with('-') ? -degrees : degrees;
}

/// `O` is not read: it is west in Spanish, and east in German.
std::optional<Angle> read_angle(std::string_view written) {
    constexpr std::size_t max_bytes = 60;
    if (written.empty() || written.size() > max_bytes) return std::nullopt;
    auto text = with_replaced(with_replaced(ascii_lower(written), "−", "-"), ",", ".");
    if (const auto number = plain_number(text)) return Angle{*number};
    auto unmarked = text;
    for (const auto* mark : {"°", "º", "'", "\"", "′", "″", "’", "”", "´"})
        unmarked = with_replaced(unmarked, mark, " ");
    Angle angle;
    const auto letter = std::string_view("nsew").contains(unmarked.front()) ? 0 : unmarked.size() - 1;
    if (std::string_view("nsew").contains(unmarked[letter])) std::swap(angle.hemisphere, unmarked[letter]);
    // Without a mark or a letter, numbers between spaces are not one angle.
    const auto degrees = unmarked != text ? sexagesimal(unmarked) : std::nullopt;
    if (!degrees) return std::nullopt;
    const bool is_negative = angle.hemisphere == 's' || angle.hemisphere == 'w';
    if (*degrees < 0 && angle.hemisphere != ' ' && !is_negative) return std::nullopt;
    angle.degrees = is_negative ? -std::abs(*degrees) : *degrees;
    return angle;
}

/// A third number is the altitude, which follows only a longitude and a latitude.
std::optional<AnglePair> read_two_angles(std::string_view text, bool longitude_first) {
    const auto plain = with_replaced(std::string(text), ", ", ";");
    for (const char separator : {'\n', ';', ',', ' '}) {
        const auto parts = filled_parts(plain, separator);
        if (parts.size() != 2 && (parts.size() != 3 || !longitude_first || !plain_number(parts[2]))) continue;
        const auto first = read_angle(parts[0]);
        const auto second = read_angle(parts[1]);
        if (first && second) return AnglePair{*first, *second};
    }
    return std::nullopt;
}

/// The middle of the box around the positions of a shape in GeoJSON or WKT. A point is a shape with one position.
std::optional<AnglePair> middle_of_shape(std::string_view text, bool longitude_first) {
    const bool is_json = text.contains('[');
    const auto start = text.find(is_json ? '[' : '(');
    std::string numbers(text.substr(start, text.rfind(is_json ? ']' : ')') - start));
    if (is_json) numbers = with_replaced(with_replaced(std::move(numbers), ",", " "), "]", ",");
    std::ranges::replace_if(numbers, [](char c) { return std::string_view("[()\"\t\n").contains(c); }, ' ');
    std::vector<double> firsts;
    std::vector<double> seconds;
    for (const auto position : filled_parts(numbers, ',')) {
        const auto angles = read_two_angles(position, longitude_first);
        if (!angles) return std::nullopt;
        firsts.push_back(angles->first.degrees);
        seconds.push_back(angles->second.degrees);
    }
    if (firsts.empty()) return std::nullopt;
    const auto middle = [](const std::vector<double>& all) {
        const auto [least, most] = std::ranges::minmax(all);
        // The middle of a shape across the date line would be on the other side of the Earth.
        return Angle{most - least > 180 ? all.front() : (least + most) / 2};
    };
    return AnglePair{middle(firsts), middle(seconds)};
}

Parsed<std::optional<Coordinates>> checked_point(Angle latitude, Angle longitude) {
    const auto left_out = [](std::string_view warning) { return std::unexpected(std::string(warning)); };
    if (std::abs(latitude.degrees) > 360 || std::abs(longitude.degrees) > 360) return left_out(projected_warning);
    if (latitude.hemisphere == 'e' || latitude.hemisphere == 'w' || longitude.hemisphere == 'n' ||
        longitude.hemisphere == 's')
        return left_out(swapped_warning);
    if (latitude.degrees == 0 && longitude.degrees == 0)
        return left_out("The coordinates 0, 0 were taken to mean none, and left out.");
    const auto north = Latitude::parse(fmt::to_string(latitude.degrees));
    const auto east = Longitude::parse(fmt::to_string(longitude.degrees));
    if (north && east) return Coordinates{.latitude = *north, .longitude = *east};
    const bool fits_swapped = std::abs(latitude.degrees) <= 180 && std::abs(longitude.degrees) <= 90;
    return left_out(fits_swapped ? swapped_warning : unreadable_warning);
}

bool is_wkt(std::string_view text) {
    const auto keyword = ascii_lower(text.substr(0, text.find('(')));
    return text.contains('(') && (keyword.contains("point") || keyword.contains("polygon") || keyword.contains("line"));
}

Parsed<std::optional<Coordinates>> read_pair(std::string_view text, bool longitude_first) {
    const bool is_shape = text.contains('[') || is_wkt(text);
    if (!is_shape && text.starts_with('(') && text.ends_with(')')) text = text.substr(1, text.size() - 2);
    const auto angles = is_shape ? middle_of_shape(text, longitude_first) : read_two_angles(text, longitude_first);
    if (!angles) return std::unexpected(std::string(unreadable_warning));
    const auto& [first, second] = *angles;
    return longitude_first ? checked_point(second, first) : checked_point(first, second);
}

/// WKT has the longitude first, and so has a list that is called `coordinates`, as in GeoJSON.
bool shows_longitude_first(const Sheet& sheet, const Cell& cell) {
    const auto& source = sheet.mapping[Field::lat_lon];
    if (source.chosen) return false;
    const bool is_list = cell.several || cell.text.contains('[');
    return is_wkt(cell.text) || (is_list && ascii_lower(sheet.table.columns[source.columns.front()]).contains("coord"));
}

}  // namespace

Parsed<std::optional<Coordinates>> read_point(std::string_view latitude, std::string_view longitude) {
    if (latitude.empty() && longitude.empty()) return std::nullopt;
    const auto north = read_angle(latitude);
    const auto east = read_angle(longitude);
    if (!north || !east) return std::unexpected(std::string(unreadable_warning));
    return checked_point(*north, *east);
}

Parsed<std::optional<Coordinates>> read_point(const Sheet& sheet, const std::function<Cell(Field)>& cell) {
    // A register may have degrees in one column and a projection in others, so the first that can be read is taken.
    auto point = read_point(cell(Field::latitude).text, cell(Field::longitude).text);
    for (const auto field : {Field::lon_lat, Field::lat_lon}) {
        const auto both = point && *point ? Cell{} : cell(field);
        if (both.text.empty()) continue;
        auto other = read_pair(both.text, field == Field::lon_lat || shows_longitude_first(sheet, both));
        if (other || point) point = std::move(other);
    }
    return point;
}

bool seems_swapped(Coordinates point, std::span<const Landmark> landmarks) {
    if (std::abs(point.longitude.steps) > Latitude::max().steps) return false;
    const Coordinates swapped{.latitude = {point.longitude.steps}, .longitude = {point.latitude.steps}};
    for (const auto& landmark : landmarks) {
        const auto as_given = km_between(point, landmark.point);
        const auto as_swapped = km_between(swapped, landmark.point);
        if (as_given <= landmark.reach_km) return false;
        if (as_swapped <= landmark.reach_km) return 2 * as_swapped < as_given;
    }
    return false;
}

std::optional<Coordinates> middle_of(std::vector<Coordinates> points) {
    if (points.empty()) return std::nullopt;
    const auto median = [&](auto member) {
        const auto middle = points.begin() + (std::ssize(points) / 2);
        std::ranges::nth_element(points, middle, {}, member);
        return (*middle).*member;
    };
    return Coordinates{.latitude = median(&Coordinates::latitude), .longitude = median(&Coordinates::longitude)};
}

}  // namespace posada::importing
