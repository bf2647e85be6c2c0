#pragma once

#include "domain/reservation.hpp"

// Values that people spell in words, in English or Spanish.
namespace posada::importing {

/// `4`, `4 *`, `****`, `3-HOTEL`, `tres estrellas`. Empty if it says that there are none.
Parsed<std::optional<int>> read_stars(std::string_view text);
Parsed<bool> read_yes_or_no(std::string_view text);
Parsed<Status> read_status(std::string_view text);
Parsed<Pricing> read_pricing(std::string_view text);
Parsed<Currency> read_currency(std::string_view text);

}  // namespace posada::importing
