#pragma once

#include "workflows/imports/files/worksheet.hpp"

namespace posada::importing {

/// The sheets of an OpenDocument spreadsheet, in order. `xml` is its `content.xml`, or the whole of a flat one.
Result<std::vector<Worksheet>> ods_sheets(std::string xml);

}  // namespace posada::importing
