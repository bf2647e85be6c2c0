#include "queries/desk/payments.hpp"

#include "infra/postgres/paged.hpp"

namespace posada::queries {
namespace {

constexpr std::string_view stored_refunds =
    "SELECT reservation_id, lodging_id, requested_at, refund FROM online_refunds";

}  // namespace

Result<std::optional<PaymentProvider>> payment_provider_of(pg::Connection& db, LodgingId id) {
    const auto rows =
        db.run("SELECT (SELECT provider FROM payment_providers WHERE lodging_id = id) FROM lodgings WHERE id = $1", id);
    if (rows.empty()) return no_such("lodging");
    return rows.one<std::optional<PaymentProvider>>();
}

Money deposit_left(pg::Connection& db, ReservationId id, Money deposit, Money total) {
    const auto sums = db.run(R"(SELECT coalesce(sum(amount) FILTER (WHERE kind = 'charge'), 0),
                                       coalesce(sum(CASE kind WHEN 'payment' THEN amount WHEN 'refund' THEN -amount END), 0)
                                FROM folio_lines WHERE reservation_id = $1)",
                             id);
    const auto due = std::min(deposit, total + sums.get<Money>(0, 0));
    return due - std::min(due, sums.get<Money>(0, 1));
}

std::optional<ReservationId> reservation_paid_by(pg::Connection& db, LodgingId lodging,
                                                 const std::string& provider_id) {
    return db
        .run("SELECT reservation_id FROM folio_lines WHERE provider_id = $1 AND lodging_id = $2 AND kind = 'payment'",
             provider_id, lodging)
        .first<ReservationId>();
}

std::optional<Checkout> last_checkout(pg::Connection& db, ReservationId id) {
    const auto rows =
        db.run("SELECT checkout FROM checkouts WHERE reservation_id = $1 ORDER BY number DESC LIMIT 1", id);
    return rows.empty() ? std::nullopt : std::optional(rows.get<Checkout>(0, 0));
}

std::vector<PendingRefund> pending_refunds(pg::Connection& db, ReservationId id) {
    return db
        .run(R"(SELECT id, refund->>'paymentId', refund->>'amount', requested_at FROM online_refunds
                WHERE reservation_id = $1 AND under_way ORDER BY requested_at, id)",
             id)
        .all<PendingRefund>();
}

std::optional<StoredRefund> find_online_refund(pg::Connection& db, LineId id) {
    return db.run(fmt::format("{} WHERE id = $1", stored_refunds), id).first<StoredRefund>();
}

std::optional<Money> refunded_before(pg::Connection& db, ReservationId id, Version version, RefundCause cause) {
    return db
        .run(R"(SELECT sum((refund->>'amount')::numeric) FROM online_refunds
                WHERE reservation_id = $1 AND version + 1 = $2 AND refund->>'cause' = $3)",
             id, version, cause)
        .one<std::optional<Money>>();
}

std::vector<StoredCheckout> unfinished_checkouts(pg::Connection& db, int limit) {
    return db
        .run(R"(SELECT reservation_id, lodging_id, changed_at, checkout FROM checkouts WHERE state <> 'closed'
                ORDER BY changed_at DESC LIMIT $1)",
             limit)
        .all<StoredCheckout>();
}

std::vector<StoredRefund> unfinished_refunds(pg::Connection& db, int limit) {
    return db.run(fmt::format("{} WHERE under_way ORDER BY requested_at DESC LIMIT $1", stored_refunds), limit)
        .all<StoredRefund>();
}

bool has_unfinished_payments(pg::Connection& db, LodgingId id) {
    return !db.run(R"(SELECT FROM checkouts WHERE lodging_id = $1 AND state <> 'closed'
                      UNION ALL SELECT FROM online_refunds WHERE lodging_id = $1 AND under_way LIMIT 1)",
                   id)
                .empty();
}

Page<ReservationProblem> list_payment_problems(pg::Connection& db, const PaymentProblemFilter& filter,
                                               const LodgingAccess& lodging_access) {
    pg::Sql source("FROM payment_problems WHERE");
    source.add(lodging_access.covers("lodging_id"))
        .add_if("AND lodging_id = {}", filter.lodging)
        .add_if("AND reservation_id = {}", filter.reservation);
    return pg::page_of<ReservationProblem>(db, {.columns = "*", .source = source, .order = "at DESC, id"}, filter);
}

}  // namespace posada::queries
