#include "commands/desk/account.hpp"

namespace posada::commands {
namespace {

/// Replaces the item that has the same key, or else appends it.
template <class Item>
void put_by_key(std::vector<Item>& items, const Item& item, const auto& key_of) {
    const auto found = std::ranges::find(items, std::invoke(key_of, item), key_of);
    (found != items.end() ? *found : items.emplace_back()) = item;
}

}  // namespace

Money Account::paid(Currency currency) const {
    auto sum = Money::zero(currency);
    for (const auto& [id, payment] : payments) sum += payment.left;
    return sum;
}

Money Account::refunding(Currency currency) const {
    auto sum = Money::zero(currency);
    for (const auto& refund : refunds) {
        if (refund.is_under_way()) sum += refund.amount;
    }
    return sum;
}

Money Account::refundable(LineId payment) const {
    auto left = payments.at(payment).left;
    for (const auto& refund : refunds) {
        if (refund.is_under_way() && refund.payment_id == payment) left -= std::min(left, refund.amount);
    }
    return left;
}

const Checkout* Account::checkout(int number) const {
    return number >= 1 && number <= std::ssize(checkouts) ? &checkouts[number - 1] : nullptr;
}

Money Account::owed(const Booking& booking) const {
    return booking.cost() + total_of(charged, booking.currency);
}

Money Account::left_of(Money advance, const Booking& booking) const {
    return std::max(std::min(advance, owed(booking)) - kept(booking.currency), Money::zero(booking.currency));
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
    payments[fact.line_id] = {fact.amount, fact.method, fact.provider, fact.provider_id};
    if (fact.provider) ++online_fact_count;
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

void Account::add(const CheckoutChanged& fact) {
    ++online_fact_count;
    put_by_key(checkouts, fact.checkout, &Checkout::number);
}

void Account::add(const RefundChanged& fact) {
    ++online_fact_count;
    put_by_key(refunds, fact.refund, &OnlineRefund::id);
}

void Account::add(const PaymentProblemChanged& fact) {
    ++online_fact_count;
    put_by_key(problems, fact, [](const PaymentProblemChanged& each) { return each.problem.id; });
}

}  // namespace posada::commands
