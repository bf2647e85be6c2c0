#pragma once

#include "domain/desk/invoice.hpp"
#include "queries/filters.hpp"

namespace posada::queries {

/// Its other members are as in Invoice and InvoiceHead.
struct InvoiceSummary : InvoiceName {
    LodgingId lodging_id;
    ReservationId reservation_id;
    /// For a credit note, its invoice's number. Otherwise it is null.
    std::optional<InvoiceNumber> reverses;
    /// The number of the credit note that has reversed it, or null.
    std::optional<InvoiceNumber> reversed_by;
    /// Who is billed. It is null once the buyer has been erased.
    std::optional<std::string> buyer_name;
    /// The buyer's country, or null likewise.
    std::optional<Country> buyer_country;
    /// The buyer's tax or VAT number, or null.
    std::optional<std::string> buyer_tax_id;
    Currency currency;
    /// The sum of its lines.
    Money net;
    /// The sum of its VAT.
    Money vat;
    /// The sum of its other taxes.
    Money levies;
    Money total;
};
BOOST_DESCRIBE_STRUCT(InvoiceSummary, (InvoiceName),
                      (lodging_id, reservation_id, reverses, reversed_by, buyer_name, buyer_country, buyer_tax_id,
                       currency, net, vat, levies, total))

struct InvoiceFilter : Paging {
    /// Only those of the lodging with this id.
    std::optional<LodgingId> lodging;
    /// Only those issued on or after this day.
    std::optional<Date> from;
    /// Only those issued on or before this day.
    std::optional<Date> to;

    void check(FieldErrors& errors) const;
};
BOOST_DESCRIBE_STRUCT(InvoiceFilter, (Paging), (lodging, from, to))

Result<Invoice> find_invoice(pg::Connection& db, InvoiceId id);
/// Oldest first.
std::vector<InvoiceSummary> invoices_of(pg::Connection& db, ReservationId id);
/// Lists each lodging's in order of number.
Page<InvoiceSummary> list_invoices(pg::Connection& db, const InvoiceFilter& filter,
                                   const LodgingAccess& lodging_access);

}  // namespace posada::queries
