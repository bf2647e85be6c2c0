#include "commands/desk/folio.hpp"
#include "commands/state.hpp"

namespace posada::commands {
namespace {

/// Payments go to the standing invoices in their order, and this is what is left for a new one.
Money paid_towards(Money total, const Account& account, Currency currency) {
    const auto zero = Money::zero(currency);
    auto billed = zero;
    for (const auto& earlier : account.invoices) billed += earlier.total;
    // A credit note can leave only negative invoices standing, and those are no payment.
    const auto unused = account.paid(currency) - std::max(zero, billed);
    return std::max(zero, std::min(unused, total));
}

/// A charge and its reversal are two lines of the folio, but alone they are not worth an invoice's number.
bool cancel_out(Items items) {
    for (auto& item : items) {
        if (item.line_id) std::tie(item.line_id, item.date) = std::pair(LineId{}, Date{});
    }
    return difference(items, {}).empty();
}

}  // namespace

Decision decide(const State& state, const IssueInvoice& command, Instant now) {
    const auto reservation = TRY(state.reservation(command.id));
    const auto& booking = reservation.booking;
    const auto& lodging = state.lodgings.at(reservation.lodging_id);
    const auto& details = *lodging.details;
    if (!details.seller || !details.country)
        return refuse(Code::seller_missing, "The lodging needs a seller and a country to issue invoices.");
    if (booking.status == Status::held) return refuse(Code::not_active, "The reservation is a hold. Confirm it first.");
    const auto account = reservation.account.value_or(Account{});
    auto items = account.uninvoiced(booking);
    if (cancel_out(items))
        return refuse(Code::nothing_to_invoice, "The lines of the folio are on an invoice already, or cancel out.");
    TRY(check_count(account.invoice_count, max_invoices, "invoices"));
    for (auto& item : items) {
        if (item.description.empty()) item.description = details.room_type_name(item.code);
    }

    const auto today = lodging.posting_day(now);
    const auto total = total_of(items, booking.currency);
    const InvoiceHead head{{.id = command.invoice_id, .number = lodging.next_invoice_number(today), .issued_on = today},
                           std::nullopt,
                           *details.seller,
                           *details.country,
                           details.name,
                           booking.stay(),
                           command.language,
                           booking.currency,
                           total,
                           paid_towards(total, account, booking.currency)};
    return just(InvoiceIssued{.reservation_id = command.id,
                              .lodging_id = reservation.lodging_id,
                              .invoice = {head, std::move(items), command.buyer}});
}

Decision decide(const State& state, const IssueCreditNote& command, Instant now) {
    const auto reservation = TRY(state.reservation(command.id));
    const auto standing = reservation.account.value_or(Account{}).invoices;
    const auto invoice = std::ranges::find(standing, command.invoice_id, &IssuedInvoice::id);
    if (invoice == standing.end())
        return refuse(Code::already_reversed, "It has a credit note already, or is itself a credit note.");
    const auto& lodging = state.lodgings.at(reservation.lodging_id);

    auto note = *invoice;
    note.reverses = static_cast<const InvoiceName&>(*invoice);
    note.id = command.credit_note_id;
    note.issued_on = lodging.posting_day(now);
    note.number = lodging.next_invoice_number(note.issued_on);
    note.items = reversed(invoice->items);
    note.total = -invoice->total;
    note.paid = Money::zero(invoice->currency);
    return just(
        InvoiceIssued{.reservation_id = command.id, .lodging_id = reservation.lodging_id, .invoice = std::move(note)});
}

}  // namespace posada::commands
