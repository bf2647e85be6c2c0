#pragma once

#include "workflows/imports/files/text_reader.hpp"

namespace posada::importing {

/// Parses RFC 4180 CSV with any delimiter and line end. It keeps only one row in memory at a time.
Rows csv_rows(TextFile text, char delimiter);

/// Splits each row that is one cell of CSV, which is how a spreadsheet saves a file that it did not split into columns.
Rows with_single_cells_split(Rows rows, char delimiter);

}  // namespace posada::importing
