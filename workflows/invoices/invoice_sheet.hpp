#pragma once

#include "domain/desk/invoice.hpp"
#include "workflows/invoices/sheet.hpp"

namespace posada::invoicing {

/// All that the invoice's PDF says, in the invoice's language.
Sheet sheet_of(const Invoice& invoice);

}  // namespace posada::invoicing
