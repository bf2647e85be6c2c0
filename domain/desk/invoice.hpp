#pragma once

#include "domain/desk/item.hpp"
#include "domain/desk/parties.hpp"

namespace posada {

using InvoiceId = Id<struct InvoiceIdKind>;

/// `YEAR-N`, where N counts a lodging's invoices and credit notes of that year from 1.
struct InvoiceNumber {
    int year = 0;
    int count = 0;

    static Parsed<InvoiceNumber> parse(std::string_view text);
    static TextShape shape() { return {.pattern = R"(^\d+-\d+$)", .example = "2030-1"}; }
    [[nodiscard]] std::string text() const;

    auto operator<=>(const InvoiceNumber&) const = default;
};
BOOST_DESCRIBE_STRUCT(InvoiceNumber, (), (year, count))

struct InvoiceName {
    /// The id of the invoice or credit note.
    InvoiceId id;
    /// The year, and its place among the lodging's invoices and credit notes of that year.
    InvoiceNumber number;
    /// The day on which it was issued, at the lodging.
    Date issued_on;

    bool operator==(const InvoiceName&) const = default;
};
BOOST_DESCRIBE_STRUCT(InvoiceName, (), (id, number, issued_on))

struct InvoiceHead : InvoiceName {
    /// For a credit note, the invoice that it reverses. For an invoice it is null.
    std::optional<InvoiceName> reverses;
    /// Who issued it.
    Seller seller;
    /// The ISO 3166 code of the seller's country.
    Country country;
    /// The name that the lodging had then.
    std::string lodging_name;
    /// The dates that the stay had then.
    Stay stay;
    /// The language of its PDF.
    Language language = Language::es;
    /// The currency of its amounts.
    Currency currency;
    /// The lines and the taxes together. A credit note has the opposite of each of its invoice's amounts.
    Money total;
    /// How much of the total had been paid when it was issued. For a credit note it is zero.
    Money paid;

    bool operator==(const InvoiceHead&) const = default;
};
BOOST_DESCRIBE_STRUCT(InvoiceHead, (InvoiceName),
                      (reverses, seller, country, lodging_name, stay, language, currency, total, paid))

/// An invoice or a credit note as it is stored. It holds all that it says, so no later edit can change it.
struct IssuedInvoice : InvoiceHead {
    Items items;
    /// A Buyer, as encrypted JSON. A credit note has its invoice's.
    Sealed buyer;

    bool operator==(const IssuedInvoice&) const = default;
};
BOOST_DESCRIBE_STRUCT(IssuedInvoice, (InvoiceHead), (items, buyer))

/// Its other members are as in Item.
struct InvoiceLine {
    /// What it is for. It is never `tax`.
    ItemKind kind = ItemKind::room;
    std::string code;
    std::string description;
    /// The first night or day that it is for.
    Date from;
    /// The last night or day that it is for.
    Date to;
    /// The number of nights that cost the same, or of extras that were charged at the desk. It is at least 1.
    int quantity = 1;
    /// What the whole quantity costs, net of tax. It is negative if it takes something back.
    Money amount;
    /// The rate of the VAT on it, or null if it is exempt.
    std::optional<Percent> vat_percent;
};
BOOST_DESCRIBE_STRUCT(InvoiceLine, (), (kind, code, description, from, to, quantity, amount, vat_percent))

struct InvoiceTax {
    /// The tax's code.
    std::string code;
    /// The name that it had when it was charged.
    std::string name;
    /// What was charged, which is the sum of amounts that were each rounded for one night.
    Money amount;
    /// Whether it is VAT. Any other tax is a levy, which may itself have VAT on it.
    bool is_vat = false;
    /// For VAT, its rate. For a levy, the rate of the VAT on it, or null.
    std::optional<Percent> vat_percent;
};
BOOST_DESCRIBE_STRUCT(InvoiceTax, (), (code, name, amount, is_vat, vat_percent))

/// An invoice or a credit note as it is read.
struct Invoice : InvoiceHead {
    /// The reservation that it bills.
    ReservationId reservation_id;
    /// The lodging's id.
    LodgingId lodging_id;
    /// Who is billed. It is null once it has been erased.
    std::optional<Buyer> buyer;
    /// What is billed, net of tax.
    std::vector<InvoiceLine> lines;
    /// The taxes, summed for each code and rate.
    std::vector<InvoiceTax> taxes;

    void set_items(const Items& items);
};
BOOST_DESCRIBE_STRUCT(Invoice, (InvoiceHead), (reservation_id, lodging_id, buyer, lines, taxes))

}  // namespace posada
