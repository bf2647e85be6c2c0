#pragma once

#include "workflows/imports/files/file.hpp"

namespace posada::importing {

constexpr std::size_t max_sheets = 200;

struct Worksheet {
    std::string name;
    bool hidden = false;
    /// Unpacks and parses it, which counts towards the workbook's limit each time.
    std::function<Result<Rows>()> load;
};

/// The sheets of an XLSX workbook, in its order.
Result<std::vector<Worksheet>> xlsx_sheets(const File& file);

}  // namespace posada::importing
