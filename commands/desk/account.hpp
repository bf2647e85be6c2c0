#pragma once

#include <map>

#include "events/folio_events.hpp"

namespace posada::commands {

struct OpenPayment {
    /// What has not been refunded of it.
    Money left;
    PaymentMethod method = PaymentMethod::cash;
};
BOOST_DESCRIBE_STRUCT(OpenPayment, (), (left, method))

/// What the writer knows of a reservation's folio, besides the stay itself.
struct Account {
    /// What has been charged at the desk.
    Items charged;
    /// The charges that have been reversed, and those that reversed them.
    std::vector<LineId> reversed;
    std::map<LineId, OpenPayment> payments;
    /// The invoices that no credit note has reversed.
    std::vector<IssuedInvoice> invoices;
    /// The key of each buyer that has not been erased, and the day on which it was last put on a document.
    std::map<std::int64_t, Date> buyers;
    /// These count towards the limits.
    int line_count = 0;
    int invoice_count = 0;
    int note_count = 0;

    [[nodiscard]] Money paid(Currency currency) const;
    [[nodiscard]] Money balance(const Booking& booking) const;
    /// What the stay and the desk have charged, and no standing invoice has.
    [[nodiscard]] Items uninvoiced(const Booking& booking) const;

    void add(const FolioCharged& fact);
    void add(const FolioPaid& fact);
    void add(const FolioRefunded& fact);
    void add(const InvoiceIssued& fact);
};
BOOST_DESCRIBE_STRUCT(Account, (),
                      (charged, reversed, payments, invoices, buyers, line_count, invoice_count, note_count))

}  // namespace posada::commands
