#pragma once

#include <optional>

#include "workflows/imports/files/file.hpp"

namespace posada::importing {

/// The row of a CSV file or a sheet that names its columns.
struct Header {
    /// 0 if there are no rows at all.
    std::int64_t row = 0;
    std::vector<std::string> columns;
    /// Its cells, with empty ones at the end.
    std::size_t width = 0;
    /// The fewest cells in the first rows below it that are no shorter. Some programs end each with a delimiter.
    std::size_t usual_width = 0;
    /// The weights of its cells, added up.
    int weight = 0;
    /// Of the first rows below it, those with as many cells.
    int rows_alike = 0;
    /// Rows with something in them, such as a title.
    int rows_above = 0;
};

/// The row with that number; or else, near the top, the one that fills the table's width and has most known names.
Result<Header> find_header(const Rows& rows, const HeaderWeight& weight, std::optional<int> given_row);

/// Whether it has nothing but blanks and ruled lines.
bool is_blank(const Row& row);

}  // namespace posada::importing
