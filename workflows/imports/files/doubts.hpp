#pragma once

#include "workflows/imports/files/sheet.hpp"

namespace posada::importing {

/// What a text names: nothing, the lodging that the import was given, another one, or one of several room types.
enum class Naming : std::uint8_t { none, given, other, room_type };
using LodgingNames = std::function<Naming(const std::string&)>;

/// An unused column that seems to matter.
struct Doubt {
    std::size_t column = 0;
    /// It completes a sentence that starts with the column's name, and says what would settle it.
    std::string reason;
};

/// Looks at the values of the unused columns, for statuses, lodgings, room types, and differences between rows that
/// would be taken for repeats. `names` is used only for reservations.
Result<std::vector<Doubt>> find_doubts(const Sheet& sheet, const LodgingNames& names);

std::unexpected<Problem> refusal_for(const Sheet& sheet, const std::vector<Doubt>& doubts);

}  // namespace posada::importing
