#include "commands/desk/account.hpp"

namespace posada::commands {

Money Account::paid(Currency currency) const {
    auto sum = Money::zero(currency);
    for (const auto& [id, payment] : payments) sum += payment.left;
    return sum;
}

Money Account::balance(const Booking& booking) const {
    return booking.cost() + total_of(charged, booking.currency) - paid(booking.currency);
}

Items Account::uninvoiced(const Booking& booking) const {
    auto due = items_of(booking);
    due.insert(due.end(), charged.begin(), charged.end());
    Items billed;
    for (const auto& invoice : invoices) billed.insert(billed.end(), invoice.items.begin(), invoice.items.end());
    return difference(due, billed);
}

void Account::add(const FolioCharged& fact) {
    ++line_count;
    charged.insert(charged.end(), fact.items.begin(), fact.items.end());
    if (fact.reverses) reversed.insert(reversed.end(), {*fact.reverses, fact.line_id});
}

void Account::add(const FolioPaid& fact) {
    ++line_count;
    payments[fact.line_id] = {.left = fact.amount, .method = fact.method};
}

void Account::add(const FolioRefunded& fact) {
    ++line_count;
    payments.at(fact.payment_id).left -= fact.amount;
}

void Account::add(const InvoiceIssued& fact) {
    const auto& invoice = fact.invoice;
    if (!invoice.reverses || buyers.contains(invoice.buyer.key)) buyers[invoice.buyer.key] = invoice.issued_on;
    if (invoice.reverses) {
        std::erase_if(invoices, [&](const IssuedInvoice& each) { return each.id == invoice.reverses->id; });
    } else {
        ++invoice_count;
        invoices.push_back(invoice);
    }
}

}  // namespace posada::commands
