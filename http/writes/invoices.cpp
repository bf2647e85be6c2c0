#include "http/reads/invoices.hpp"

#include "http/routes.hpp"
#include "infra/crypto.hpp"
#include "queries/desk/invoices.hpp"
#include "queries/reservations.hpp"

namespace posada::http {
namespace {

/// Its members are as in Buyer.
struct BuyerFields {
    Name name;
    std::optional<Text<0, 500>> address;
    KnownCountry country;
    std::optional<Line<0, 50>> tax_id;

    [[nodiscard]] Buyer plain() const {
        Buyer buyer{.name = name, .address = address.value_or(Text<0, 500>{}), .country = country};
        if (tax_id && !tax_id->empty()) buyer.tax_id = tax_id->text();
        return buyer;
    }
};
BOOST_DESCRIBE_STRUCT(BuyerFields, (), (name, address, country, tax_id))

struct NewInvoice {
    /// Who is billed. It is sealed, and kept for the lodging's `invoice_years` even if the guest is erased.
    BuyerFields buyer;
    /// The language of its PDF; the reservation's if not given.
    std::optional<Language> language;
};
BOOST_DESCRIBE_STRUCT(NewInvoice, (), (buyer, language))

Result<Invoice> invoice_after(Call& call, const commands::CommandResult& result) {
    call.response_headers.emplace_back("Location", fmt::format("{}/invoices/{}", api_prefix, result.id.text()));
    return queries::find_invoice(*TRY(call.read_after(result)), {result.id});
}

Result<Invoice> issue_invoice(Call& call, const NewInvoice& wanted) {
    const auto id = TRY(call.id<ReservationId>("reservationId"));
    const auto reservation = TRY(queries::find_reservation(*TRY(call.read(id.uuid)), id));
    commands::IssueInvoice command{.id = id,
                                   .invoice_id = crypto::new_id<InvoiceId>(id.uuid.shard()),
                                   .language = wanted.language.value_or(reservation.language)};
    command.buyer = TRY(call.seal(json::write(wanted.buyer.plain())));
    return invoice_after(call, TRY(call.execute(std::move(command))));
}

Result<Invoice> issue_credit_note(Call& call, const NoInput& /*none*/) {
    const auto invoice = TRY(invoice_in_path(call));
    const commands::IssueCreditNote command{.id = invoice.reservation_id,
                                            .credit_note_id = crypto::new_id<InvoiceId>(invoice.id.uuid.shard()),
                                            .invoice_id = invoice.id};
    return invoice_after(call, TRY(call.execute(command)));
}

}  // namespace

void add_invoice_writes(RouteGroup& api) {
    api.post("/reservations/{reservationId}/invoices",
             {.summary = "Issue an invoice for the folio's lines that no invoice has",
              .access = access::hosts,
              .refusals = {Code::nothing_to_invoice, Code::seller_missing, Code::not_active, Code::limit_reached},
              .example = R"({"buyer": {"name": "Example Buyer", "address": "Calle 2", "country": "UY"}})"},
             issue_invoice);
    api.with_query("POST", "/invoices/{invoiceId}/credit-note",
                   {.summary = "Reverse an invoice with a credit note, which frees its lines",
                    .access = access::hosts,
                    .refusals = {Code::already_reversed}},
                   issue_credit_note);
}

}  // namespace posada::http
