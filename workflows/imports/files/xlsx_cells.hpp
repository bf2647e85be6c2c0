#pragma once

#include "workflows/imports/files/xml_document.hpp"

namespace posada::importing {

/// What a workbook's sheets share, and need for their cells to make sense.
struct CellBook {
    std::vector<std::string> strings;
    /// For each style, its number format.
    std::vector<std::string> formats;
    bool counts_from_1904 = false;

    void read_strings(pugi::xml_node shared_strings);
    void read_formats(pugi::xml_node style_sheet);
    /// A `c` element as text. Dates are written as in ISO 8601, and a formula gives its saved result.
    [[nodiscard]] Result<Cell> cell(pugi::xml_node element) const;
};

}  // namespace posada::importing
