#pragma once

#include "domain/ids.hpp"

namespace posada::importing {

/// The version of a lodging or a reservation that a row was exported from, written as `ID:VERSION`. With it, an import
/// can tell what was edited in the file from what has changed in Posada since.
struct Revision {
    Uuid subject;
    Version version;

    static Parsed<Revision> parse(std::string_view text);
    static TextShape shape() { return {.example = "01b8c2f4-6a10-7000-9c3e-5d2a7f41e8b6:3"}; }
    [[nodiscard]] std::string text() const;
};

}  // namespace posada::importing
