#pragma once

#include "domain/desk/invoice.hpp"

// What both of an invoice's documents show, so that they agree.
namespace posada::invoicing {

/// The lines that have one rate of VAT, or that are exempt.
struct VatGroup {
    std::optional<Percent> percent;
    /// What the lodging calls the VAT at this rate. It is empty if none was charged.
    std::string name;
    Money base;
    Money vat;
};

struct Bill {
    /// The invoice's lines and then its levies, which have the kind `tax`. Each has a description.
    std::vector<InvoiceLine> lines;
    /// In rising order of rate, after the exempt one. Each has at least one line.
    std::vector<VatGroup> groups;
    /// These three add up to the invoice's total.
    Money net;
    Money levies;
    Money vat;
};

Bill bill_of(const Invoice& invoice);

/// The price of one of the line's quantity, unless that would need rounding.
std::optional<Money> unit_price_of(const InvoiceLine& line);

}  // namespace posada::invoicing
