#include <ranges>

#include "domain/unicode.hpp"
#include "tests/support/checks.hpp"
#include "workflows/invoices/bill.hpp"
#include "workflows/invoices/invoice_sheet.hpp"
#include "workflows/invoices/pdf.hpp"
#include "workflows/invoices/printable.hpp"
#include "workflows/invoices/ubl.hpp"
#include "workflows/invoices/ubl_amounts.hpp"

// tests/invoices holds these documents to the official rules, and reads the PDFs.
namespace posada::test {
namespace {

/// An invoice in English for three nights, with one line and its VAT.
Invoice invoice_for(std::string_view net, std::string_view vat, std::string_view percent = "10",
                    std::string_view currency = "EUR") {
    Invoice invoice;
    invoice.number = {.year = 2030, .count = 7};
    invoice.issued_on = parsed<Date>("2031-01-02");
    invoice.seller = {.name = "Example Inn", .tax_id = "ESB00000000", .address = "Calle 1"};
    invoice.country = parsed<Country>("ES");
    invoice.lodging_name = "Inn";
    invoice.stay = {.check_in = parsed<Date>("2030-12-30"), .check_out = invoice.issued_on};
    invoice.language = Language::en;
    invoice.currency = parsed<Currency>(currency);
    invoice.buyer = Buyer{.name = "Example Buyer", .country = invoice.country};
    invoice.lines = {{.code = "double",
                      .description = "Double",
                      .from = invoice.stay.check_in,
                      .to = invoice.stay.last_night(),
                      .quantity = 3,
                      .amount = parsed<Money>(net),
                      .vat_percent = parsed<Percent>(percent)}};
    invoice.taxes = {{"vat", "Reduced VAT", parsed<Money>(vat), true, parsed<Percent>(percent)}};
    invoice.total = parsed<Money>(net) + parsed<Money>(vat);
    invoice.paid = Money::zero(invoice.currency);
    return invoice;
}

/// The VAT that the UBL file states and any rounding, or else why it is refused.
std::string stated_vat(const Invoice& invoice) {
    const auto amounts = invoicing::ubl_amounts_of(invoice);
    if (!amounts) return amounts.error().errors.by_field().at("format").front();
    const auto vat = amounts->bill.groups.front().vat.text();
    return amounts->rounding ? fmt::format("{} and {}", vat, amounts->rounding->text()) : vat;
}

/// The file without its line breaks and indentation.
std::string flat_ubl(const Invoice& invoice) {
    const auto document = ok(workflows::invoice_ubl(invoice));
    std::string flat;
    for (const auto line : split(document, '\n')) flat += trim(line);
    return flat;
}

/// A line for each row, with a bar after each paragraph.
std::string sheet_text(const Invoice& invoice) {
    std::string text;
    for (const auto& table : invoicing::sheet_of(invoice).tables) {
        for (const auto& row : table.rows) {
            for (const auto& paragraph : row.cells | std::views::join) text += paragraph.text + '|';
            text += '\n';
        }
    }
    return text;
}

}  // namespace

TEST_CASE("a document shows the code of a character that it cannot hold") {
    CHECK(invoicing::printable("a\x07z\xEF\xBF\xBE") == "a[U+0007]z[U+FFFE]");
    CHECK(invoicing::printable("a\tb\nc\u2028d") == "a b c d");
    CHECK(invoicing::printable("علی\u200Cرضا 𠮷") == "علی\u200Cرضا 𠮷");
    CHECK(invoicing::printable("a𠮷", [](std::string_view text) { return text == "𠮷"; }) == "a[U+20BB7]");
}

TEST_CASE("an invoice's sheet has its parties, lines, levies, VAT by rate and what is due") {
    auto invoice = invoice_for("3000.00", "301.00");
    invoice.taxes.push_back({"levy", "Tourist tax", parsed<Money>("10.00"), false, Percent::of(10)});
    invoice.taxes.push_back({"city", "City tax", parsed<Money>("4.00"), false, std::nullopt});
    invoice.total = parsed<Money>("3315.00");
    invoice.paid = parsed<Money>("3415.00");
    CHECK(sheet_text(invoice) ==
          "Inn|Stay: 30 Dec 2030 – 2 Jan 2031|Invoice 2030-7|Date of issue: 2 Jan 2031|Currency: EUR|\n"
          "From|Example Inn|Calle 1|Spain|Tax ID: ESB00000000|Billed to|Example Buyer|Spain|\n"
          "Accommodation: Double|30 Dec 2030 – 1 Jan 2031|3|1,000.00|10%|3,000.00|\n"
          "Tourist tax||||10%|10.00|\n"
          "City tax||||Exempt|4.00|\n"
          "Exempt from VAT||4.00|0.00|\n"
          "Reduced VAT|10%|3,010.00|301.00|\n"
          "Subtotal before tax|3,000.00|\n"
          "Other taxes|14.00|\n"
          "VAT|301.00|\n"
          "Total|EUR 3,315.00|\n"
          "Paid at the date of issue|3,415.00|\n"
          "Amount due|EUR -100.00|\n");
}

TEST_CASE("a Spanish sheet has Spanish figures, and no price that would need rounding") {
    auto invoice = invoice_for("-1234567.00", "-67901.19", "5.5");
    invoice.language = Language::es;
    CHECK(sheet_text(invoice).contains("Alojamiento: Double|30 dic 2030 – 1 ene 2031|3||5,5%|-1.234.567,00|"));
}

TEST_CASE("an erased buyer is said to be so in the PDF, and has no UBL file") {
    auto invoice = invoice_for("300.00", "30.00");
    invoice.buyer.reset();
    CHECK(sheet_text(invoice).contains("Billed to|The buyer's details have been erased.|"));
    CHECK(ok(workflows::invoice_pdf(invoice)).starts_with("%PDF"));
    CHECK(verdict(workflows::invoice_ubl(invoice)) == "invalid_request format");
}

TEST_CASE("VAT with no line at its rate gets a line of zero") {
    auto invoice = invoice_for("0.00", "0.01");
    invoice.lines.clear();
    const auto bill = invoicing::bill_of(invoice);
    REQUIRE(bill.lines.size() == 1);
    CHECK(bill.lines.front().amount.text() == "0.00");
    CHECK(bill.lines.front().vat_percent == Percent::of(10));
    CHECK(stated_vat(invoice) == "0.01");
}

TEST_CASE("UBL states the VAT that was charged while the rules allow it") {
    CHECK(stated_vat(invoice_for("300.00", "30.99")) == "30.99");
    CHECK(stated_vat(invoice_for("300.00", "31.00")) == "30.00 and 1.00");
    CHECK(stated_vat(invoice_for("300.00", "29.00")) == "30.00 and -1.00");
    CHECK(stated_vat(invoice_for("-300.05", "-31.01")) == "-30.01 and -1.00");
    CHECK(stated_vat(invoice_for("3005", "300", "10", "JPY")) == "300");
    CHECK(stated_vat(invoice_for("3005", "302", "10", "JPY")) == "301 and 1");
    CHECK(stated_vat(invoice_for("300.100", "30.010", "10", "KWD")) == "30.01");
}

TEST_CASE("UBL refuses what EN 16931 cannot state truthfully") {
    CHECK(stated_vat(invoice_for("300.00", "45.00")).contains("VAT of 45.00 is not 10% of 300.00"));
    CHECK(stated_vat(invoice_for("300.010", "30.001", "10", "KWD")).contains("an amount of 30.001 KWD"));
    CHECK(stated_vat(invoice_for("300.00", "1.20", "0.4")).contains("below 0.5%"));
}

TEST_CASE("a UBL price is never negative or rounded") {
    const auto text = flat_ubl(invoice_for("-100.00", "0.00", "0"));
    CHECK(text.contains(R"(<cbc:InvoicedQuantity unitCode="DAY">-3<)"));
    CHECK(text.contains(R"(>100.00</cbc:PriceAmount><cbc:BaseQuantity unitCode="DAY">3<)"));
    CHECK(text.contains("<cac:TaxCategory><cbc:ID>Z<"));
}

TEST_CASE("a tax id is a VAT number in UBL only if it starts with its country") {
    const auto is_vat_number = [](const std::string& tax_id, std::string_view country) {
        auto invoice = invoice_for("300.00", "30.00");
        invoice.buyer = Buyer{.name = "Example Buyer", .country = parsed<Country>(country), .tax_id = tax_id};
        const auto text = flat_ubl(invoice);
        CHECK(text.contains('>' + tax_id + '<'));
        return text.contains(tax_id + "</cbc:CompanyID><cac:TaxScheme><cbc:ID>VAT<");
    };
    CHECK(is_vat_number("DE000000000", "DE"));
    CHECK(is_vat_number("EL000000000", "GR"));
    CHECK_FALSE(is_vat_number("210000000019", "UY"));
    CHECK_FALSE(is_vat_number("DEAA000000AA0", "MX"));
}

}  // namespace posada::test
