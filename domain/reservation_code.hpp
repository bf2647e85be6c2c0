#pragma once

#include "domain/uuid.hpp"

namespace posada {

/// The secret that gives access to one reservation: 128 bits, written in groups of Crockford's Base32 or as a GUID.
struct ReservationCode {
    Uuid bits;

    /// Accepts either form. Case, hyphens and spaces are ignored, and O, I and L are read as 0, 1 and 1.
    static Parsed<ReservationCode> parse(std::string_view text);
    static TextShape shape() { return {.example = "7K3M9-QXT2B-HV84D-0RNC6-WZ5EFA"}; }
    [[nodiscard]] std::string text() const;

    bool operator==(const ReservationCode&) const = default;
};

}  // namespace posada
