#pragma once

#include <optional>

#include "workflows/imports/files/file.hpp"

namespace posada::importing {

/// The row of a CSV file or a sheet that names its columns.
struct Header {
    /// The row's number, or 0 if the file has no rows.
    std::int64_t row = 0;
    std::vector<std::string> columns;
    /// The number of its cells, including empty ones at the end.
    std::size_t width = 0;
    /// The smallest width among the first rows below that are at least as wide as the header. Some programs end each
    /// data row with a delimiter.
    std::size_t usual_width = 0;
    /// See HeaderWeight.
    int weight = 0;
    /// The number of sampled rows, from the header down, that have as many cells as it does.
    int rows_alike = 0;
    /// The number of non-blank rows above it, such as a title.
    int rows_above = 0;
};

/// Uses `given_row` as the header if it is set. Otherwise it picks the row near the top that fills the table's width
/// and has the most known names.
Result<Header> find_header(const Rows& rows, const HeaderWeight& weight, std::optional<int> given_row);

/// Whether the row has nothing but whitespace and ruled lines.
bool is_blank(const Row& row);

}  // namespace posada::importing
