#pragma once

#include <map>

#include "events/folio_events.hpp"
#include "events/payment_events.hpp"

namespace posada::commands {

struct OpenPayment {
    /// What has not been refunded of it.
    Money left;
    PaymentMethod method = PaymentMethod::cash;
    /// These two are set for a payment online.
    std::optional<PaymentProvider> provider;
    std::optional<std::string> provider_id;
};
BOOST_DESCRIBE_STRUCT(OpenPayment, (), (left, method, provider, provider_id))

/// What the writer knows of a reservation's folio, besides the stay itself.
struct Account {
    /// What has been charged at the desk.
    Items charged;
    /// The charges that have been reversed, and those that reversed them.
    std::vector<LineId> reversed;
    std::map<LineId, OpenPayment> payments;
    /// The invoices that no credit note has reversed.
    std::vector<IssuedInvoice> invoices;
    /// The key of each buyer that has not been erased, and the day on which it was last put on a document.
    std::map<std::int64_t, Date> buyers;
    /// These count towards the limits.
    int line_count = 0;
    int invoice_count = 0;
    int note_count = 0;
    /// The pages to pay on, in order of their numbers.
    std::vector<Checkout> checkouts;
    std::vector<OnlineRefund> refunds;
    /// The last fact about each.
    std::vector<PaymentProblemChanged> problems;
    /// How many facts there have been about the three above, or about a payment online.
    int online_fact_count = 0;

    [[nodiscard]] Money paid(Currency currency) const;
    /// The sum of the refunds that a provider has yet to finish. It is still part of `paid`.
    [[nodiscard]] Money refunding(Currency currency) const;
    [[nodiscard]] Money kept(Currency currency) const { return paid(currency) - refunding(currency); }
    /// What is left of the payment, and not on its way back.
    [[nodiscard]] Money refundable(LineId payment) const;
    /// The page with that number, or null.
    [[nodiscard]] const Checkout* checkout(int number) const;
    /// The cost of the stay and the desk's charges, before any payment.
    [[nodiscard]] Money owed(const Booking& booking) const;
    [[nodiscard]] Money balance(const Booking& booking) const { return owed(booking) - paid(booking.currency); }
    /// What is still to be paid of an advance, such as the deposit. It is never more than is owed in all.
    [[nodiscard]] Money left_of(Money advance, const Booking& booking) const;
    [[nodiscard]] Money deposit_left(const Booking& booking) const { return left_of(booking.deposit(), booking); }
    /// What the stay and the desk have charged, and no standing invoice has.
    [[nodiscard]] Items uninvoiced(const Booking& booking) const;

    void add(const FolioCharged& fact);
    void add(const FolioPaid& fact);
    void add(const FolioRefunded& fact);
    void add(const InvoiceIssued& fact);
    void add(const CheckoutChanged& fact);
    void add(const RefundChanged& fact);
    void add(const PaymentProblemChanged& fact);
};
BOOST_DESCRIBE_STRUCT(Account, (),
                      (charged, reversed, payments, invoices, buyers, line_count, invoice_count, note_count, checkouts,
                       refunds, problems, online_fact_count))

}  // namespace posada::commands
