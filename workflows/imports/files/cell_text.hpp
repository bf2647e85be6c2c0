#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "workflows/imports/files/file.hpp"

namespace posada::importing {

/// Normalises the differences that a reader cannot see: it composes accents, uses plain spaces and line ends, and trims
/// the text. Bytes that are not UTF-8 are kept, so that the field's validation rejects them.
std::string cleaned(std::string_view text);
/// Replaces each run of whitespace that contains a line break or a tab with one space.
std::string one_line(std::string_view text);

/// Returns the text's runs of letters and digits, without case or accents, separated by single spaces. `checkIn` counts
/// as two words.
std::string words_of(std::string_view text);
/// Whether the text is one of `choices`, which are separated by `|`.
bool is_among(std::string_view text, std::string_view choices);

/// Whether the text is what databases and spreadsheets write for a missing value, such as `NULL`.
bool means_nothing(std::string_view text);
bool is_spreadsheet_error(std::string_view text);

/// Splits a cell into items. The cell is a JSON array, or has items separated by line breaks or `|`.
std::vector<std::string> items_of(const Cell& cell);

}  // namespace posada::importing
