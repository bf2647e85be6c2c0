#include "workflows/invoices/phrases.hpp"

namespace posada::invoicing {
namespace {

constexpr Phrases spanish_phrases{
    .locale = "es",
    .invoice = "Factura",
    .credit_note = "Nota de crédito",
    .issued_on = "Fecha de emisión",
    .reverses = "Anula la factura {} del {}",
    .seller = "Emisor",
    .buyer = "Cliente",
    .buyer_erased = "Los datos del cliente se han borrado.",
    .tax_id = "Id. fiscal",
    .stay = "Estadía",
    .currency = "Moneda",
    .description = "Concepto",
    .dates = "Fechas",
    .quantity = "Cant.",
    .unit_price = "Precio",
    .amount = "Importe",
    .room = "Alojamiento",
    .fee = "Cargo por cancelación o no presentación",
    .other = "Otro concepto",
    .vat = "IVA",
    .vat_summary = "Resumen del IVA",
    .rate = "Tasa",
    .base = "Base imponible",
    .exempt = "Exento",
    .exemption_reason = "Exento de IVA",
    .net = "Subtotal sin impuestos",
    .levies = "Otros impuestos",
    .total = "Total",
    .paid = "Pagado a la fecha de emisión",
    .due = "Saldo a pagar",
    .vat_was_rounded =
        "El IVA se redondeó noche por noche y suma {} {}. Aquí se calcula sobre la base imponible, y la "
        "diferencia figura como redondeo.",
    .page = "Página {} de {}",
    .decimal_mark = ',',
    .thousands_mark = '.',
    .months = {"ene", "feb", "mar", "abr", "may", "jun", "jul", "ago", "sep", "oct", "nov", "dic"},
};

constexpr Phrases english_phrases{
    .locale = "en",
    .invoice = "Invoice",
    .credit_note = "Credit note",
    .issued_on = "Date of issue",
    .reverses = "Reverses invoice {} of {}",
    .seller = "From",
    .buyer = "Billed to",
    .buyer_erased = "The buyer's details have been erased.",
    .tax_id = "Tax ID",
    .stay = "Stay",
    .currency = "Currency",
    .description = "Description",
    .dates = "Dates",
    .quantity = "Qty",
    .unit_price = "Price",
    .amount = "Amount",
    .room = "Accommodation",
    .fee = "Cancellation or no-show fee",
    .other = "Other charge",
    .vat = "VAT",
    .vat_summary = "VAT summary",
    .rate = "Rate",
    .base = "Taxable amount",
    .exempt = "Exempt",
    .exemption_reason = "Exempt from VAT",
    .net = "Subtotal before tax",
    .levies = "Other taxes",
    .total = "Total",
    .paid = "Paid at the date of issue",
    .due = "Amount due",
    .vat_was_rounded =
        "VAT was rounded night by night, and came to {} {}. Here it is computed from the taxable amount, "
        "and the difference is stated as rounding.",
    .page = "Page {} of {}",
    .decimal_mark = '.',
    .thousands_mark = ',',
    .months = {"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"},
};

}  // namespace

const Phrases& phrases_in(Language language) {
    return language == Language::es ? spanish_phrases : english_phrases;
}

}  // namespace posada::invoicing
