#pragma once

#include <span>
#include <string>

#include "domain/json/value.hpp"

// RFC 4180, for files that people open in spreadsheets.
namespace posada::csv {

/// Text that a spreadsheet would take for a formula gets an apostrophe in front. So does text that starts with
/// apostrophes before such a character, so that `unguarded` can always undo it.
std::string guarded(std::string_view text);
std::string_view unguarded(std::string_view cell);

/// Guarded and quoted cells, ending in CRLF.
std::string line(std::span<const std::string> cells);
/// The members of a flat object under those columns. A null or a missing member is an empty cell.
std::string line(std::span<const std::string> columns, const json::Value& object);

}  // namespace posada::csv
