#pragma once

#include <map>

#include "queries/desk/invoices.hpp"
#include "queries/desk/payments.hpp"

namespace posada::queries {

BOOST_DEFINE_FIXED_ENUM_CLASS(LineKind, std::uint8_t, room, extra, tax, fee, charge, payment, refund)

/// Its members are as in InvoiceTax.
struct TaxInLine {
    std::string code;
    std::string name;
    /// How much of the line's amount it is.
    Money amount;
};
BOOST_DESCRIBE_STRUCT(TaxInLine, (), (code, name, amount))

/// Its other members are as in Item.
struct FolioLine {
    /// The line's id.
    LineId id;
    /// `room`, `extra` and `tax` are the stay's charges, and `fee` is for a cancellation or a no-show. The other three
    /// are posted at the desk.
    LineKind kind = LineKind::charge;
    std::string code;
    std::string description;
    Date date;
    /// When it was posted.
    Instant at;
    /// A negative one takes something back. For a refund, that is an online refund which has failed after all.
    Money amount;
    std::optional<int> quantity;
    /// For a `charge`, the taxes that are in its amount. The stay's taxes are lines of their own.
    std::vector<TaxInLine> taxes;
    /// How a payment or a refund was made, or null.
    std::optional<PaymentMethod> method;
    /// A payment's reference. It is null if it has none, or once the guest is erased.
    std::optional<std::string> reference;
    /// The id of a refund's payment, or of the charge that it reverses, or null.
    std::optional<LineId> reverses;
    /// For a payment, what has not been refunded of it, and is not on its way back.
    std::optional<Money> left;
    /// The id of the invoice that bills it, or null. A credit note frees its invoice's lines.
    std::optional<InvoiceId> invoice_id;
    /// With the method `online`, the provider's id for the payment or the refund, or null.
    std::optional<std::string> provider_id;
    /// True only in the answer to a refund that the provider has yet to finish. The line joins the folio when it has.
    bool pending = false;

    [[nodiscard]] bool is_billable() const { return kind != LineKind::payment && kind != LineKind::refund; }
};
BOOST_DESCRIBE_STRUCT(FolioLine, (),
                      (id, kind, code, description, date, at, amount, quantity, taxes, method, reference, reverses,
                       left, invoice_id, provider_id, pending))

struct Folio {
    /// The currency of its amounts, which is the reservation's.
    Currency currency;
    /// Oldest first. None is ever removed: a change to the stay adds lines with the difference.
    std::vector<FolioLine> lines;
    /// The sum of the lines that are neither payments nor refunds.
    Money charged;
    /// The payments, less the refunds.
    Money paid;
    /// What the guest owes: `charged` less `paid`.
    Money balance;
    /// The part of `charged` that no invoice bills.
    Money uninvoiced;
    /// Its invoices and credit notes, oldest first.
    std::vector<InvoiceSummary> invoices;
    /// The provider's page that is open for a payment, or null.
    std::optional<PaymentPage> checkout;
    /// The refunds that a provider has yet to finish. They are still part of `paid`.
    std::vector<PendingRefund> pending_refunds;
};
BOOST_DESCRIBE_STRUCT(Folio, (),
                      (currency, lines, charged, paid, balance, uninvoiced, invoices, checkout, pending_refunds))

Result<Folio> find_folio(pg::Connection& db, ReservationId id);
/// The line must exist, or be a refund that a provider has been asked for.
FolioLine posted_line(pg::Connection& db, LineId id);

/// What was charged at the desk, less what was paid. A reservation with no such line is left out.
std::map<ReservationId, Money> desk_balances(pg::Connection& db, const std::vector<ReservationId>& ids);

}  // namespace posada::queries
