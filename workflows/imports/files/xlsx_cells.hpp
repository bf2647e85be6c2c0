#pragma once

#include "workflows/imports/files/xml_document.hpp"

namespace posada::importing {

/// The data that a workbook's sheets share, which is needed to interpret their cells.
struct CellBook {
    std::vector<std::string> strings;
    /// For each style, its number format.
    std::vector<std::string> formats;
    bool counts_from_1904 = false;

    void read_strings(pugi::xml_node shared_strings);
    void read_formats(pugi::xml_node style_sheet);
    /// Converts a `c` element to text. Dates are written in ISO 8601, and a formula gives its saved result.
    [[nodiscard]] Result<Cell> cell(pugi::xml_node element) const;
};

}  // namespace posada::importing
