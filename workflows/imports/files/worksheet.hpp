#pragma once

#include "workflows/imports/files/file.hpp"

namespace posada::importing {

constexpr std::size_t max_sheets = 200;

struct Worksheet {
    std::string name;
    bool hidden = false;
    /// Unpacks and parses the sheet. Every call counts towards the workbook's limit on unpacked size.
    std::function<Result<Rows>()> load;
};

}  // namespace posada::importing
