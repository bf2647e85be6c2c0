#pragma once

#include <array>

#include "domain/text_form.hpp"

namespace posada {

/// A country, by its ISO 3166 alpha-2 code.
class Country {
public:
    /// Checks only for two letters, so stored events stay readable if a code is withdrawn.
    static Parsed<Country> parse(std::string_view code);
    static TextShape shape() { return {.pattern = "^[A-Za-z]{2}$", .example = "UY"}; }
    [[nodiscard]] std::string_view text() const { return {code_.data(), code_.size()}; }

    bool operator==(const Country&) const = default;

private:
    std::array<char, 2> code_{'Z', 'Z'};
};

/// A country in a request. It must exist, because a mistyped one would make a resident pass for a visitor.
struct KnownCountry : Country {
    static Parsed<KnownCountry> parse(std::string_view code);
};

}  // namespace posada
