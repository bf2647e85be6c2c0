#pragma once

#include <filesystem>
#include <stop_token>

#include "domain/embedded_file.hpp"
#include "domain/problem.hpp"
#include "infra/descriptor.hpp"

// Excel 97-2003 workbooks are read by Python's xlrd, in a process of its own. Debian's C library for them does not read
// the results of formulas, and a fault in it would end the server.

namespace posada::workflows {

bool is_old_excel(const Descriptor& file);

/// Returns the workbook as a flat OpenDocument spreadsheet, in an unnamed file in `folder`.
Result<Descriptor> convert_old_excel(const Descriptor& file, const std::filesystem::path& folder, std::stop_token stop);

std::span<const EmbeddedFile> excel_converter();

}  // namespace posada::workflows
