#pragma once

#include "domain/bounded.hpp"
#include "domain/problem.hpp"

namespace posada {

/// Seven decimals of a degree are about a centimetre.
constexpr std::int32_t steps_per_degree = 10'000'000;

/// Reads a number of degrees from `-limit` to `limit`, and rounds it to a whole number of steps.
Parsed<std::int32_t> parse_degrees(std::string_view text, int limit);
std::string print_degrees(std::int32_t steps);

/// An angle. It is a whole number of steps, so that it compares equal after a trip through JSON, SQL or a file.
template <int Limit>
struct Degrees {
    std::int32_t steps = 0;

    static constexpr bool is_json_number = true;

    static constexpr Degrees min() { return {-Limit * steps_per_degree}; }
    static constexpr Degrees max() { return {Limit * steps_per_degree}; }
    static Parsed<Degrees> parse(std::string_view text) {
        auto parsed = parse_degrees(text, Limit);
        if (!parsed) return std::unexpected(std::move(parsed).error());
        return Degrees{*parsed};
    }
    static TextShape shape() { return {.pattern = R"(^-?\d+(\.\d+)?$)", .example = "-34.9", .numeric = true}; }
    [[nodiscard]] std::string text() const { return print_degrees(steps); }
    [[nodiscard]] double degrees() const { return static_cast<double>(steps) / steps_per_degree; }

    void pack(auto& packer) const { packer.put(steps); }
    void unpack(auto& unpacker) { unpacker.get(steps); }

    auto operator<=>(const Degrees&) const = default;
};

using Latitude = Degrees<90>;
using Longitude = Degrees<180>;

/// A point on the Earth, in WGS 84. Its text is `LAT,LON`.
struct Coordinates {
    Latitude latitude;
    Longitude longitude;

    static std::optional<Coordinates> of(std::optional<Latitude> latitude, std::optional<Longitude> longitude) {
        return latitude && longitude ? std::optional(Coordinates{*latitude, *longitude}) : std::nullopt;
    }
    static Parsed<Coordinates> parse(std::string_view text);
    static TextShape shape() { return {.pattern = R"(^-?\d+(\.\d+)?,-?\d+(\.\d+)?$)", .example = "-34.9,-56.16"}; }
    [[nodiscard]] std::string text() const { return latitude.text() + ',' + longitude.text(); }

    bool operator==(const Coordinates&) const = default;
};

/// A request must give both, clear both, or leave both out.
void check_both_or_neither(const Clearable<Latitude>& latitude, const Clearable<Longitude>& longitude,
                           FieldErrors& errors);

}  // namespace posada
