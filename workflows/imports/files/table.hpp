#pragma once

#include "workflows/imports/files/file.hpp"
#include "workflows/imports/files/options.hpp"

namespace posada::importing {

/// Named columns and rows of cells, whatever the file's format.
struct Table {
    Format format = Format::csv;
    /// Empty for a workbook.
    std::string encoding;
    std::vector<std::string> columns;
    /// Those below the header, blank ones too. A row may have fewer cells than there are columns.
    Rows rows;
    /// The choices that were made in reading it and that its owner should know of.
    std::vector<std::string> remarks;
};

/// Tells the format from the content. A fault further down the file shows only when the rows are read.
Result<Table> open_table(const File& file, const Options& options, const HeaderWeight& weight);

}  // namespace posada::importing
