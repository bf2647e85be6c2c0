#pragma once

#include "domain/desk/invoice.hpp"
#include "domain/desk/online.hpp"
#include "events/invalidates.hpp"

// A folio's own lines, and its invoices. What the stay itself costs is in the reservation's events.
namespace posada {

struct FolioCharged {
    static constexpr std::string_view type = "posada.folio.charged.v1";
    ReservationId reservation_id;
    LodgingId lodging_id;
    LineId line_id;
    Currency currency;
    /// What was charged, and then its taxes.
    Items items;
    /// The charge that this one is the opposite of.
    std::optional<LineId> reverses;

    [[nodiscard]] Invalidates invalidates() const { return {}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(FolioCharged, (), (reservation_id, lodging_id, line_id, currency, items, reverses))

/// Money that has changed hands.
struct MoneyMoved {
    ReservationId reservation_id;
    LodgingId lodging_id;
    LineId line_id;
    /// The day at the lodging.
    Date day;
    Currency currency;
    /// It is above zero, unless it takes back an online refund that has failed after all.
    Money amount;
    PaymentMethod method = PaymentMethod::cash;
    /// With the method `online`, the provider's id for the payment or the refund.
    std::optional<std::string> provider_id;
};
BOOST_DESCRIBE_STRUCT(MoneyMoved, (), (reservation_id, lodging_id, line_id, day, currency, amount, method, provider_id))

struct FolioPaid : MoneyMoved {
    static constexpr std::string_view type = "posada.folio.paid.v1";
    /// It is sealed, since a transfer's reference often holds a name.
    std::optional<Sealed> reference;
    std::optional<PaymentProvider> provider;

    [[nodiscard]] Invalidates invalidates() const { return {}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(FolioPaid, (MoneyMoved), (reference, provider))

struct FolioRefunded : MoneyMoved {
    static constexpr std::string_view type = "posada.folio.refunded.v1";
    LineId payment_id;

    [[nodiscard]] Invalidates invalidates() const { return {}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(FolioRefunded, (MoneyMoved), (payment_id))

/// An invoice or a credit note. Its buyer is within `invoice`, and so is not among the fact's `sealing_keys_of`: it
/// outlives the guest's erasure.
struct InvoiceIssued {
    static constexpr std::string_view type = "posada.invoice.issued.v1";
    ReservationId reservation_id;
    LodgingId lodging_id;
    IssuedInvoice invoice;

    [[nodiscard]] Invalidates invalidates() const { return {}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(InvoiceIssued, (), (reservation_id, lodging_id, invoice))

}  // namespace posada
