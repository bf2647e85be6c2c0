#pragma once

#include "domain/desk/invoice.hpp"

namespace posada::workflows {

/// The invoice or credit note in UBL 2.1, following EN 16931. One that the standard cannot state truthfully is refused,
/// with an error at `format`.
Result<std::string> invoice_ubl(const Invoice& invoice);

}  // namespace posada::workflows
