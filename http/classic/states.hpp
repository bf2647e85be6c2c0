#pragma once

#include "domain/reservation.hpp"

namespace posada::http::classic {

/// A `stateOfReserve`, given as its number or as its name in the original's enum. Any integer is accepted.
struct ReserveState {
    int number = 0;

    static ReserveState of(Status status);
    /// Returns nothing unless the number is one of the original's five states.
    [[nodiscard]] std::optional<Status> status() const;

    static Parsed<ReserveState> parse(std::string_view text);
    static TextShape shape() { return {.numeric = true}; }
    [[nodiscard]] std::string text() const { return std::to_string(number); }
};

std::string_view description_of_state(Status status);

}  // namespace posada::http::classic
