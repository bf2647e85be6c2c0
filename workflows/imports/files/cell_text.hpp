#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "workflows/imports/files/file.hpp"

namespace posada::importing {

/// Without the differences that a reader cannot see: composed accents, plain spaces and line ends, and no blanks
/// around it. Bytes that are not UTF-8 stay as they are, for the field to refuse.
std::string cleaned(std::string_view text);
/// With a space for each run of blanks that has a line break or a tab in it.
std::string one_line(std::string_view text);

/// Its runs of letters and digits, folded, with single spaces between. `checkIn` is two.
std::string words_of(std::string_view text);
/// Whether the text is one of `choices`, which have bars between them.
bool is_among(std::string_view text, std::string_view choices);

/// What databases and spreadsheets write for a missing value, such as `NULL`.
bool means_nothing(std::string_view text);
bool is_spreadsheet_error(std::string_view text);

/// The items of a JSON list, or those between line breaks or bars.
std::vector<std::string> items_of(const Cell& cell);

}  // namespace posada::importing
