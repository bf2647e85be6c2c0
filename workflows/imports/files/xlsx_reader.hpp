#pragma once

#include "workflows/imports/files/worksheet.hpp"
#include "workflows/imports/files/zip_archive.hpp"

namespace posada::importing {

/// The sheets of an XLSX workbook, in order.
Result<std::vector<Worksheet>> xlsx_sheets(ZipArchive archive);

}  // namespace posada::importing
