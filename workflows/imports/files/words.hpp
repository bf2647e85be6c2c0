#pragma once

#include "domain/reservation.hpp"

// Values that people spell in words, in English or Spanish.
namespace posada::importing {

/// Parses stars such as `4`, `4 *`, `****`, `3-HOTEL` or `tres estrellas`. It returns no value for "unrated".
Parsed<std::optional<int>> read_stars(std::string_view text);
Parsed<bool> read_yes_or_no(std::string_view text);
Parsed<Status> read_status(std::string_view text);
Parsed<Pricing> read_pricing(std::string_view text);
Parsed<Currency> read_currency(std::string_view text);

}  // namespace posada::importing
