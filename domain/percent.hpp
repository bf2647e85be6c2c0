#pragma once

#include "domain/text_form.hpp"

namespace posada {

/// An exact percentage with up to three decimals, as tax rates have.
struct Percent {
    int thousandths = 0;

    /// The thousandths in 100%.
    static constexpr int whole = 100'000;
    static constexpr bool is_json_number = true;

    static constexpr Percent of(int percent) { return {percent * 1000}; }
    /// Reads a percentage from -1000 to 1000.
    static Parsed<Percent> parse(std::string_view text);
    static TextShape shape() { return {.pattern = R"(^-?\d+(\.\d+)?$)", .example = "12.5", .numeric = true}; }
    [[nodiscard]] std::string text() const;

    auto operator<=>(const Percent&) const = default;
};

}  // namespace posada
