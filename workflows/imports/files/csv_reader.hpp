#pragma once

#include "workflows/imports/files/text_reader.hpp"

namespace posada::importing {

/// RFC 4180 with any delimiter and line end. It holds one row at a time.
Rows csv_rows(TextFile text, char delimiter);

}  // namespace posada::importing
