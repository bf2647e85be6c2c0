#pragma once

#include "domain/amenity.hpp"
#include "workflows/imports/files/fields.hpp"

namespace posada::importing {

struct Recognition {
    Field field;
    /// If several columns match one field, the one with the lowest rank is used.
    int rank = 0;
};

/// The field that a header usually means, ignoring case, accents, punctuation and notes in brackets.
std::optional<Recognition> recognise(Kind kind, std::string_view header);

/// The amenity that a column of yes and no is about, if its header is such as `Wi-Fi` or `hasPool`.
std::optional<Amenity> amenity_headed(std::string_view header);

/// Normalises the name of a column or field, for comparison with a name that the user typed.
std::string comparable_name(std::string_view name);

/// Whether the header names a part of an address that goes before the street's name (prefix) or after it (suffix).
bool is_street_prefix(std::string_view header);
bool is_street_suffix(std::string_view header);
bool is_house_number(std::string_view header);

}  // namespace posada::importing
