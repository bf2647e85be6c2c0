#include "domain/country.hpp"

#include <unicode/uloc.h>

#include <algorithm>

namespace posada {
namespace {

constexpr std::string_view country_wanted = "be an ISO 3166 code of two letters, such as UY or GB";

}  // namespace

Parsed<Country> Country::parse(std::string_view code) {
    const auto is_letter = [](char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; };
    if (code.size() != 2 || !std::ranges::all_of(code, is_letter)) return must(country_wanted);
    Country country;
    std::ranges::transform(code, country.code_.begin(), [](char c) { return static_cast<char>(c & ~0x20); });
    return country;
}

Parsed<KnownCountry> KnownCountry::parse(std::string_view code) {
    const auto country = Country::parse(code).value_or(Country{});
    // Kosovo's code is in general use, but is not in the standard.
    bool known = country.text() == "XK";
    for (const auto* each = uloc_getISOCountries(); !known && *each != nullptr; ++each) known = country.text() == *each;
    if (!known) return must(country_wanted);
    return KnownCountry{country};
}

}  // namespace posada
