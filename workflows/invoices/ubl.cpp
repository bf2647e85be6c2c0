#include "workflows/invoices/ubl.hpp"

#include <pugixml.hpp>

#include <sstream>

#include "domain/unicode.hpp"
#include "workflows/invoices/phrases.hpp"
#include "workflows/invoices/printable.hpp"
#include "workflows/invoices/ubl_amounts.hpp"

// The order of the elements is the one that UBL's schema demands.
namespace posada::invoicing {
namespace {

using Element = pugi::xml_node;

/// What differs between the two kinds of document.
struct UblNames {
    const char* root;
    const char* type;
    const char* type_code;
    const char* line;
    const char* quantity;
};
constexpr UblNames invoice_names{"Invoice", "cbc:InvoiceTypeCode", "380", "cac:InvoiceLine", "cbc:InvoicedQuantity"};
constexpr UblNames credit_note_names{"CreditNote", "cbc:CreditNoteTypeCode", "381", "cac:CreditNoteLine",
                                     "cbc:CreditedQuantity"};

Element add_text(Element parent, const char* name, std::string_view text) {
    auto element = parent.append_child(name);
    element.text() = printable(text).c_str();
    return element;
}

void add_period(Element parent, Date first, Date last) {
    const auto period = parent.append_child("cac:InvoicePeriod");
    add_text(period, "cbc:StartDate", to_text(first));
    add_text(period, "cbc:EndDate", to_text(last));
}

void add_tax_id(Element party, std::string_view tax_id, std::string_view scheme) {
    auto registration = party.append_child("cac:PartyTaxScheme");
    add_text(registration, "cbc:CompanyID", tax_id);
    add_text(registration.append_child("cac:TaxScheme"), "cbc:ID", scheme);
}

/// In EN 16931 a VAT number starts with its country. Greece and Northern Ireland have prefixes of their own.
bool is_vat_number(std::string_view tax_id, Country country) {
    const auto code = country.text();
    return code != "XK" && (tax_id.starts_with(code) || (code == "GR" && tax_id.starts_with("EL")) ||
                            (code == "GB" && tax_id.starts_with("XI")));
}

/// Only the seller has a `trading_name`.
void add_party(Element role, const Buyer& who, std::optional<std::string_view> trading_name) {
    auto party = role.append_child("cac:Party");
    const auto tax_id = who.tax_id ? trim(*who.tax_id) : "";
    const bool has_vat_number = is_vat_number(tax_id, who.country);
    if (!tax_id.empty() && !has_vat_number) add_text(party.append_child("cac:PartyIdentification"), "cbc:ID", tax_id);
    if (trading_name) add_text(party.append_child("cac:PartyName"), "cbc:Name", *trading_name);

    auto address = party.append_child("cac:PostalAddress");
    if (!trim(who.address).empty()) add_text(address, "cbc:StreetName", who.address);
    // The standard's code list has its own code for Kosovo.
    const auto country = who.country.text() == "XK" ? "1A" : who.country.text();
    add_text(address.append_child("cac:Country"), "cbc:IdentificationCode", country);

    // FC is a tax number that is not a VAT number, which only the seller can have.
    if (has_vat_number || trading_name) add_tax_id(party, tax_id, has_vat_number ? "VAT" : "FC");
    add_text(party.append_child("cac:PartyLegalEntity"), "cbc:RegistrationName", who.name);
}

void add_category(Element category, std::optional<Percent> percent, std::string_view exemption_reason = {}) {
    const auto* const taxed = percent == Percent{} ? "Z" : "S";
    add_text(category, "cbc:ID", percent ? taxed : "E");
    add_text(category, "cbc:Percent", percent.value_or(Percent{}).text());
    if (!percent && !exemption_reason.empty()) add_text(category, "cbc:TaxExemptionReason", exemption_reason);
    add_text(category.append_child("cac:TaxScheme"), "cbc:ID", "VAT");
}

class UblWriter {
public:
    UblWriter(const Invoice& invoice, const UblAmounts& amounts)
        : invoice_(invoice),
          amounts_(amounts),
          phrases_(phrases_in(invoice.language)),
          names_(invoice.reverses ? credit_note_names : invoice_names) {}

    [[nodiscard]] std::string text() const {
        pugi::xml_document document;
        auto declaration = document.append_child(pugi::node_declaration);
        declaration.append_attribute("version") = "1.0";
        declaration.append_attribute("encoding") = "UTF-8";

        auto root = document.append_child(names_.root);
        add_head(root);
        const auto& seller = invoice_.seller;
        add_party(root.append_child("cac:AccountingSupplierParty"),
                  {seller.name, seller.address, invoice_.country, seller.tax_id}, invoice_.lodging_name);
        add_party(root.append_child("cac:AccountingCustomerParty"), *invoice_.buyer, std::nullopt);
        add_vat(root.append_child("cac:TaxTotal"));
        add_totals(root.append_child("cac:LegalMonetaryTotal"));
        int number = 0;
        for (const auto& line : amounts_.bill.lines) add_line(root.append_child(names_.line), ++number, line);

        std::ostringstream stream;
        document.save(stream, "  ");
        return std::move(stream).str();
    }

private:
    void add_amount(Element parent, const char* name, Money amount) const {
        add_text(parent, name, amount.text()).append_attribute("currencyID") =
            std::string(invoice_.currency.text()).c_str();
    }

    void add_head(Element root) const {
        const auto schema = [](std::string_view name) {
            return fmt::format("urn:oasis:names:specification:ubl:schema:xsd:{}-2", name);
        };
        root.append_attribute("xmlns") = schema(names_.root).c_str();
        root.append_attribute("xmlns:cac") = schema("CommonAggregateComponents").c_str();
        root.append_attribute("xmlns:cbc") = schema("CommonBasicComponents").c_str();
        add_text(root, "cbc:CustomizationID", "urn:cen.eu:en16931:2017");
        add_text(root, "cbc:ID", invoice_.number.text());
        add_text(root, "cbc:IssueDate", to_text(invoice_.issued_on));
        add_text(root, names_.type, names_.type_code);
        if (amounts_.rounding) {
            const auto charged = amounts_.bill.vat + *amounts_.rounding;
            add_text(root, "cbc:Note",
                     fmt::format(fmt::runtime(phrases_.vat_was_rounded), charged.text(), invoice_.currency.text()));
        }
        add_text(root, "cbc:DocumentCurrencyCode", invoice_.currency.text());
        if (const auto& reversed = invoice_.reverses) {
            const auto reference =
                root.append_child("cac:BillingReference").append_child("cac:InvoiceDocumentReference");
            add_text(reference, "cbc:ID", reversed->number.text());
            add_text(reference, "cbc:IssueDate", to_text(reversed->issued_on));
        }
    }

    void add_vat(Element total) const {
        add_amount(total, "cbc:TaxAmount", amounts_.bill.vat);
        for (const auto& group : amounts_.bill.groups) {
            auto subtotal = total.append_child("cac:TaxSubtotal");
            add_amount(subtotal, "cbc:TaxableAmount", group.base);
            add_amount(subtotal, "cbc:TaxAmount", group.vat);
            add_category(subtotal.append_child("cac:TaxCategory"), group.percent, phrases_.exemption_reason);
        }
    }

    void add_totals(Element totals) const {
        const auto sum = amounts_.bill.net + amounts_.bill.levies;
        add_amount(totals, "cbc:LineExtensionAmount", sum);
        add_amount(totals, "cbc:TaxExclusiveAmount", sum);
        add_amount(totals, "cbc:TaxInclusiveAmount", sum + amounts_.bill.vat);
        if (amounts_.paid.minor != 0) add_amount(totals, "cbc:PrepaidAmount", amounts_.paid);
        if (amounts_.rounding) add_amount(totals, "cbc:PayableRoundingAmount", *amounts_.rounding);
        add_amount(totals, "cbc:PayableAmount", amounts_.total - amounts_.paid);
    }

    void add_line(Element element, int number, const InvoiceLine& line) const {
        const auto add_quantity = [&](Element parent, const char* name, int quantity) {
            add_text(parent, name, std::to_string(quantity)).append_attribute("unitCode") =
                line.kind == ItemKind::room ? "DAY" : "C62";
        };
        // A price must not be negative, so the quantity has the sign.
        const bool takes_back = line.amount.minor < 0;
        add_text(element, "cbc:ID", std::to_string(number));
        add_quantity(element, names_.quantity, takes_back ? -line.quantity : line.quantity);
        add_amount(element, "cbc:LineExtensionAmount", line.amount);
        if (line.kind != ItemKind::tax) add_period(element, line.from, line.to);

        auto item = element.append_child("cac:Item");
        add_text(item, "cbc:Name", line.description);
        if (!line.code.empty()) add_text(item.append_child("cac:SellersItemIdentification"), "cbc:ID", line.code);
        add_category(item.append_child("cac:ClassifiedTaxCategory"), line.vat_percent);

        const auto price = element.append_child("cac:Price");
        const auto of_one = unit_price_of(line);
        const auto amount = of_one.value_or(line.amount);
        add_amount(price, "cbc:PriceAmount", takes_back ? -amount : amount);
        if (!of_one) add_quantity(price, "cbc:BaseQuantity", line.quantity);
    }

    const Invoice& invoice_;
    const UblAmounts& amounts_;
    const Phrases& phrases_;
    const UblNames& names_;
};

}  // namespace
}  // namespace posada::invoicing

namespace posada::workflows {

Result<std::string> invoice_ubl(const Invoice& invoice) {
    if (!invoice.buyer)
        return invalid("format", "cannot be ubl, because EN 16931 needs the buyer, who has been erased");
    const auto amounts = TRY(invoicing::ubl_amounts_of(invoice));
    return invoicing::UblWriter(invoice, amounts).text();
}

}  // namespace posada::workflows
