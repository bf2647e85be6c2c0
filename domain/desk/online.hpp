#pragma once

#include "domain/desk/item.hpp"

// Paying on a provider's page. Posada keeps only ids and amounts.
namespace posada {

BOOST_DEFINE_FIXED_ENUM_CLASS(PaymentProvider, std::uint8_t, stripe, mercado_pago)

/// A `withdrawn` page is no longer wanted, but money may still come through it. A state never goes back.
BOOST_DEFINE_FIXED_ENUM_CLASS(CheckoutState, std::uint8_t, open, withdrawn, closed)

/// A provider's page on which one amount can be paid.
struct Checkout {
    /// A reservation's pages are numbered from 1.
    int number = 0;
    /// Whose page it is.
    PaymentProvider provider = PaymentProvider::stripe;
    /// The provider's id for it.
    std::string page_id;
    /// Where to send the guest.
    std::string url;
    /// The currency of the amount.
    Currency currency;
    /// What the page asks for.
    Money amount;
    /// When the page is withdrawn, unless it has been paid.
    Instant expires_at;
    CheckoutState state = CheckoutState::open;
};
BOOST_DESCRIBE_STRUCT(Checkout, (), (number, provider, page_id, url, currency, amount, expires_at, state))

/// The provider is not known to have a `requested` refund. A state never goes back, but a refund that has succeeded can
/// still fail, as when a card has been closed.
BOOST_DEFINE_FIXED_ENUM_CLASS(RefundState, std::uint8_t, requested, pending, succeeded, failed)
BOOST_DEFINE_FIXED_ENUM_CLASS(RefundCause, std::uint8_t, staff, stay_ended, late_payment, made_at_provider)

struct OnlineRefund {
    /// The id of the line that it has in the folio once it succeeds.
    LineId id;
    /// The id of the payment's line.
    LineId payment_id;
    PaymentProvider provider = PaymentProvider::stripe;
    std::string provider_payment_id;
    /// The provider's id for the refund, once it is known.
    std::optional<std::string> provider_id;
    Currency currency;
    /// What is given back.
    Money amount;
    RefundCause cause = RefundCause::staff;
    RefundState state = RefundState::requested;

    [[nodiscard]] bool is_under_way() const { return state < RefundState::succeeded; }
};
BOOST_DESCRIBE_STRUCT(OnlineRefund, (),
                      (id, payment_id, provider, provider_payment_id, provider_id, currency, amount, cause, state))

using PaymentProblemId = Id<struct PaymentProblemIdKind>;

BOOST_DEFINE_FIXED_ENUM_CLASS(PaymentProblemKind, std::uint8_t, refund_failed, dispute, wrong_amount, wrong_currency,
                              overpaid, refund_not_recorded)

/// Something about an online payment that staff must look into.
struct PaymentProblem {
    /// The problem's id.
    PaymentProblemId id;
    /// What has happened. The folio lacks the money of a `wrong_currency` and of a `refund_not_recorded`.
    PaymentProblemKind kind = PaymentProblemKind::refund_failed;
    /// The currency of the amount.
    Currency currency;
    /// The amount of the refund, the dispute or the payment. For `overpaid`, it is the excess.
    Money amount;
    /// The provider's reason, or what was expected. It may be empty.
    std::string detail;
    /// The provider's id for the refund or the dispute, or else for the payment.
    std::string provider_id;
};
BOOST_DESCRIBE_STRUCT(PaymentProblem, (), (id, kind, currency, amount, detail, provider_id))

/// The provider takes only multiples of this amount.
Money smallest_step(PaymentProvider provider, Currency currency);

}  // namespace posada
