#pragma once

#include "domain/desk/online.hpp"
#include "events/invalidates.hpp"

// The steps of paying online. The money itself is in FolioPaid and FolioRefunded.
namespace posada {

/// The keys are in the vault, and never in the log.
struct PaymentProviderSet {
    static constexpr std::string_view type = "posada.lodging.payment_provider_set.v1";
    LodgingId lodging_id;
    /// It is empty if the lodging takes no more payments online.
    std::optional<PaymentProvider> provider;

    [[nodiscard]] Invalidates invalidates() const { return {}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(PaymentProviderSet, (), (lodging_id, provider))

struct CheckoutChanged {
    static constexpr std::string_view type = "posada.checkout.changed.v1";
    ReservationId reservation_id;
    LodgingId lodging_id;
    Checkout checkout;

    [[nodiscard]] Invalidates invalidates() const { return {}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(CheckoutChanged, (), (reservation_id, lodging_id, checkout))

struct RefundChanged {
    static constexpr std::string_view type = "posada.refund.changed.v1";
    ReservationId reservation_id;
    LodgingId lodging_id;
    OnlineRefund refund;

    [[nodiscard]] Invalidates invalidates() const { return {}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(RefundChanged, (), (reservation_id, lodging_id, refund))

struct PaymentProblemChanged {
    static constexpr std::string_view type = "posada.payment_problem.changed.v1";
    ReservationId reservation_id;
    LodgingId lodging_id;
    PaymentProblem problem;
    /// False when it is found, and true when staff have dealt with it.
    bool dismissed = false;

    [[nodiscard]] Invalidates invalidates() const { return {}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(PaymentProblemChanged, (), (reservation_id, lodging_id, problem, dismissed))

}  // namespace posada
