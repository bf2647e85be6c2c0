#pragma once

#include "domain/amenity.hpp"
#include "domain/reservation.hpp"

// Values that people spell in words. vocabulary.txt has the words.
namespace posada::importing {

/// Parses stars such as `4`, `4 *`, `****`, `3-HOTEL` or `tres estrellas`. It returns no value for "unrated".
Parsed<std::optional<int>> read_stars(std::string_view text);
Parsed<bool> read_yes_or_no(std::string_view text);
Parsed<Status> read_status(std::string_view text);
Parsed<Pricing> read_pricing(std::string_view text);
Parsed<Amenity> read_amenity(std::string_view text);
Parsed<Currency> read_currency(std::string_view text);

/// What a row in a list of transactions is about.
BOOST_DEFINE_FIXED_ENUM_CLASS(Entry, std::uint8_t, reservation, other)
Parsed<Entry> read_entry(std::string_view text);

/// Parses yes or no, or the date of a cancellation, which is a yes.
Parsed<bool> read_cancelled(std::string_view text);

inline std::vector<std::string> yes_and_no() {
    return {"yes", "no"};
}

template <class Enum>
std::vector<std::string> names_in() {
    const auto& names = TextForm<Enum>::names();
    return {names.begin(), names.end()};
}

}  // namespace posada::importing
