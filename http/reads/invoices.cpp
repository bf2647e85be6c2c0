#include "http/reads/invoices.hpp"

#include "http/authorization.hpp"
#include "http/report.hpp"
#include "http/routes.hpp"
#include "queries/desk/invoices.hpp"
#include "workflows/invoices/pdf.hpp"
#include "workflows/invoices/ubl.hpp"

namespace posada::http {
namespace {

BOOST_DEFINE_FIXED_ENUM_CLASS(InvoiceFormat, std::uint8_t, json, pdf, ubl)

struct InvoiceQuery {
    /// `json` if not given. `ubl` is XML by the European standard EN 16931.
    std::optional<InvoiceFormat> format;
};
BOOST_DESCRIBE_STRUCT(InvoiceQuery, (), (format))

Result<Response> get_invoice(Call& call, const InvoiceQuery& query) {
    const auto invoice = TRY(invoice_in_path(call));
    const auto format = query.format.value_or(InvoiceFormat::json);
    if (format == InvoiceFormat::json) return Response::of("application/json", json::write(invoice));
    const bool is_pdf = format == InvoiceFormat::pdf;
    auto file = TRY(is_pdf ? workflows::invoice_pdf(invoice) : workflows::invoice_ubl(invoice));
    auto response = Response::of(is_pdf ? "application/pdf" : "application/xml", std::move(file));
    response.headers.emplace_back("Content-Disposition", fmt::format("attachment; filename=\"{}.{}\"",
                                                                     invoice.number.text(), is_pdf ? "pdf" : "xml"));
    return response;
}

Result<Page<queries::InvoiceSummary>> list_invoices(Call& call, const queries::InvoiceFilter& filter) {
    if (filter.lodging) TRY(check_lodging_access(call, *filter.lodging));
    const auto topic = filter.lodging ? std::optional(filter.lodging->uuid) : std::nullopt;
    return queries::list_invoices(*TRY(call.read(topic)), filter, call.caller.lodging_access());
}

}  // namespace

Result<Invoice> invoice_in_path(Call& call) {
    const auto id = TRY(call.id<InvoiceId>("invoiceId"));
    auto invoice = TRY(queries::find_invoice(*TRY(call.read(std::nullopt)), id));
    if (call.caller.staff) {
        TRY(check_lodging_access(call, invoice.lodging_id));
    } else if (call.caller.guest_of != invoice.reservation_id) {
        return refuse(Code::forbidden, "That code is for another reservation.");
    }
    return invoice;
}

void add_invoice_reads(RouteGroup& api) {
    add_report(api, "/invoices", "List invoices and credit notes, by number", list_invoices).options.access =
        access::hosts;
    api.get("/invoices/{invoiceId}",
            {.summary = "An invoice or a credit note, as JSON, PDF or UBL",
             .access = access::guests_and_hosts,
             .produces = {"application/pdf", "application/xml"}},
            get_invoice)
        .response_schema = [](json::Schemas& schemas) { return schemas.of<Invoice>(json::Use::output); };
}

}  // namespace posada::http
