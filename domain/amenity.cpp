#include "domain/amenity.hpp"

#include <algorithm>

#include "domain/unicode.hpp"

namespace posada {

std::vector<Amenity> in_standard_order(std::vector<Amenity> amenities) {
    std::ranges::sort(amenities);
    amenities.erase(std::ranges::unique(amenities).begin(), amenities.end());
    return amenities;
}

Parsed<AmenityNames> AmenityNames::parse(std::string_view text) {
    std::vector<Amenity> named;
    for (const auto name : split(text, ',')) {
        const auto amenity = from_text<Amenity>(trim(name));
        if (!amenity) return std::unexpected(amenity.error());
        named.push_back(*amenity);
    }
    return AmenityNames{in_standard_order(std::move(named))};
}

std::string AmenityNames::text() const {
    std::string names;
    for (const auto amenity : all) names.append(names.empty() ? "" : ",").append(to_text(amenity));
    return names;
}

}  // namespace posada
