#pragma once

#include "domain/desk/invoice.hpp"

namespace posada::workflows {

/// The invoice or credit note as an A4 PDF. With the same fonts and libraries installed, it is always the same bytes.
/// It blocks while the program `posada-pdf` runs, and any number of threads may call it at once.
Result<std::string> invoice_pdf(const Invoice& invoice);

}  // namespace posada::workflows
