#pragma once

#include "workflows/imports/files/fields.hpp"

namespace posada::importing {

struct Recognition {
    Field field;
    /// Of several columns for one field, the lowest wins.
    int rank = 0;
};

/// The field that a header usually means, whatever its case, accents, punctuation and notes in brackets.
std::optional<Recognition> recognise(Kind kind, std::string_view header);

/// The form in which the name of a column or a field is compared with one that the user typed.
std::string comparable_name(std::string_view name);

/// Whether it heads what goes before a street's name in an address, or after it.
bool is_street_prefix(std::string_view header);
bool is_street_suffix(std::string_view header);

}  // namespace posada::importing
