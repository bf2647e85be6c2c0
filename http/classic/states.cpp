#include "http/classic/states.hpp"

#include <algorithm>

#include "domain/unicode.hpp"

namespace posada::http::classic {
namespace {

struct StateRow {
    Status status;
    int number;
    std::string_view description;
    /// The name in lower case. It is empty if the original has no such status.
    std::string_view enum_name;
};

/// Where rows share a number, setting that number gives the status of the first.
constexpr std::array<StateRow, 8> state_rows{{
    {.status = Status::created, .number = 0, .description = "Creada", .enum_name = "creada"},
    {.status = Status::pending_payment, .number = 1, .description = "Pendiente de pago", .enum_name = "pendiente_pago"},
    {.status = Status::accepted, .number = 2, .description = "Aceptada", .enum_name = "aceptada"},
    {.status = Status::rejected, .number = 3, .description = "Rechazada", .enum_name = "rechazada"},
    {.status = Status::expired, .number = 4, .description = "Expirada", .enum_name = "expirada"},
    {.status = Status::held, .number = 0, .description = "Retenida"},
    {.status = Status::cancelled, .number = 3, .description = "Cancelada"},
    {.status = Status::no_show, .number = 3, .description = "No se presentó"},
}};

const StateRow& row_of(Status status) {
    return *std::ranges::find(state_rows, status, &StateRow::status);
}

}  // namespace

ReserveState ReserveState::of(Status status) {
    return {row_of(status).number};
}

std::optional<Status> ReserveState::status() const {
    const auto* row = std::ranges::find(state_rows, number, &StateRow::number);
    return row == state_rows.end() ? std::nullopt : std::optional(row->status);
}

Parsed<ReserveState> ReserveState::parse(std::string_view text) {
    const auto word = ascii_lower(trim(text));
    if (const auto given = parse_integer<int>(word)) return ReserveState{*given};
    const auto* row = std::ranges::find(state_rows, word, &StateRow::enum_name);
    if (word.empty() || row == state_rows.end()) return must("be a state's number or name");
    return ReserveState{row->number};
}

std::string_view description_of_state(Status status) {
    return row_of(status).description;
}

}  // namespace posada::http::classic
