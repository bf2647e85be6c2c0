#pragma once

#include "workflows/invoices/bill.hpp"

namespace posada::invoicing {

/// An invoice's amounts as EN 16931 wants them: with at most two decimals, with the signs of the invoice if it is a
/// credit note, and with each rate's VAT close to what its base gives.
struct UblAmounts {
    Bill bill;
    Money total;
    Money paid;
    /// The VAT that was charged, less the VAT in `bill`. It is empty unless some rate's VAT had to be recomputed.
    std::optional<Money> rounding;
};

Result<UblAmounts> ubl_amounts_of(Invoice invoice);

}  // namespace posada::invoicing
