#pragma once

#include "workflows/imports/files/file.hpp"
#include "workflows/imports/files/options.hpp"

namespace posada::importing {

/// Named columns and rows of cells, whatever the file's format.
struct Table {
    Format format = Format::csv;
    /// It is more exact than `format`, as in `ods` or `kml`.
    std::string file_type;
    /// It is empty for a workbook.
    std::string encoding;
    std::vector<std::string> columns;
    /// The rows below the header, including blank ones. A row may have fewer cells than there are columns.
    Rows rows;
    /// The choices made in reading the file that the user should be told about.
    std::vector<std::string> remarks;
};

/// Opens a file, detecting its format from the content. An error further down shows only when the rows are read.
Result<Table> open_table(const File& file, const Options& options, const HeaderWeight& weight);

}  // namespace posada::importing
