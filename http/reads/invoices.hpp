#pragma once

#include "domain/desk/invoice.hpp"
#include "http/call.hpp"

namespace posada::http {

/// Fails unless the caller is its guest, or runs its lodging.
Result<Invoice> invoice_in_path(Call& call);

}  // namespace posada::http
