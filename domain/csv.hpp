#pragma once

#include <span>
#include <string>

#include "domain/json/value.hpp"

// RFC 4180, for files that people open in spreadsheets.
namespace posada::csv {

/// Puts an apostrophe before whatever a spreadsheet could treat as a formula. That is at the start of the text, and
/// also after each separator and line break, because a spreadsheet set for another separator ignores the quotes and
/// splits there. A formula that already starts with apostrophes gets one too, so that `unguarded` can always undo it.
std::string guarded(std::string_view text);
std::string unguarded(std::string_view cell);

/// A value's text. That of a list is its items', with commas between them.
std::string cell_text(const json::Value& value);

/// One CSV line, ending in CRLF. The cells are guarded against formulas, and quoted where needed.
std::string line(std::span<const std::string> cells);
/// One CSV line with the members of a flat object that `columns` names. A null or missing member is an empty cell.
std::string line(std::span<const std::string> columns, const json::Value& object);

}  // namespace posada::csv
