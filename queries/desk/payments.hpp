#pragma once

#include "domain/desk/online.hpp"
#include "queries/filters.hpp"

namespace posada::queries {

/// Its members are as in Checkout.
struct PaymentPage {
    PaymentProvider provider = PaymentProvider::stripe;
    std::string url;
    Currency currency;
    Money amount;
    Instant expires_at;

    static PaymentPage of(const Checkout& page) {
        return {page.provider, page.url, page.currency, page.amount, page.expires_at};
    }
};
BOOST_DESCRIBE_STRUCT(PaymentPage, (), (provider, url, currency, amount, expires_at))

/// Its other members are as in OnlineRefund.
struct PendingRefund {
    LineId id;
    LineId payment_id;
    Money amount;
    /// When it was requested.
    Instant requested_at;
};
BOOST_DESCRIBE_STRUCT(PendingRefund, (), (id, payment_id, amount, requested_at))

struct StoredCheckout {
    ReservationId reservation_id;
    LodgingId lodging_id;
    Instant changed_at;
    Checkout checkout;
};
BOOST_DESCRIBE_STRUCT(StoredCheckout, (), (reservation_id, lodging_id, changed_at, checkout))

struct StoredRefund {
    ReservationId reservation_id;
    LodgingId lodging_id;
    Instant requested_at;
    OnlineRefund refund;
};
BOOST_DESCRIBE_STRUCT(StoredRefund, (), (reservation_id, lodging_id, requested_at, refund))

struct ReservationProblem : PaymentProblem {
    /// The reservation that the payment is for.
    ReservationId reservation_id;
    /// Its lodging's id.
    LodgingId lodging_id;
    /// When it was found.
    Instant at;
};
BOOST_DESCRIBE_STRUCT(ReservationProblem, (PaymentProblem), (reservation_id, lodging_id, at))

struct PaymentProblemFilter : Paging {
    /// Only this lodging's.
    std::optional<LodgingId> lodging;
    /// Only this reservation's.
    std::optional<ReservationId> reservation;
};
BOOST_DESCRIBE_STRUCT(PaymentProblemFilter, (Paging), (lodging, reservation))

/// The provider at which the lodging takes payments, if any.
Result<std::optional<PaymentProvider>> payment_provider_of(pg::Connection& db, LodgingId id);
/// What is still to be paid of the deposit of a stay with that total. It is never more than the balance.
Money deposit_left(pg::Connection& db, ReservationId id, Money deposit, Money total);
std::optional<ReservationId> reservation_paid_by(pg::Connection& db, LodgingId lodging, const std::string& provider_id);

std::optional<Checkout> last_checkout(pg::Connection& db, ReservationId id);
std::vector<PendingRefund> pending_refunds(pg::Connection& db, ReservationId id);
std::optional<StoredRefund> find_online_refund(pg::Connection& db, LineId id);
/// The sum of the refunds with that cause that were requested just before the reservation took that version, if any.
std::optional<Money> refunded_before(pg::Connection& db, ReservationId id, Version version, RefundCause cause);

/// These two give those that a provider has not finished with, the latest `limit` of them.
std::vector<StoredCheckout> unfinished_checkouts(pg::Connection& db, int limit);
std::vector<StoredRefund> unfinished_refunds(pg::Connection& db, int limit);
bool has_unfinished_payments(pg::Connection& db, LodgingId id);

/// The newest come first.
Page<ReservationProblem> list_payment_problems(pg::Connection& db, const PaymentProblemFilter& filter,
                                               const LodgingAccess& lodging_access);

}  // namespace posada::queries
