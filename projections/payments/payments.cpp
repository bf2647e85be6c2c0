#include "domain/overloaded.hpp"
#include "projections/read_models.hpp"

namespace posada::projections {

void project_payments(pg::Connection& db, Batch batch) {
    const Overloaded handlers{
        [&](const PaymentProviderSet& fact, const Event&) {
            db.run("DELETE FROM payment_providers WHERE lodging_id = $1", fact.lodging_id);
            if (fact.provider) db.run("INSERT INTO payment_providers VALUES ($1, $2)", fact.lodging_id, *fact.provider);
        },
        [&](const CheckoutChanged& fact, const Event& event) {
            db.run(R"(INSERT INTO checkouts VALUES ($1, $2, $3, $4, $5, $6)
                      ON CONFLICT (reservation_id, number) DO UPDATE SET state = $4, changed_at = $5, checkout = $6)",
                   fact.reservation_id, fact.checkout.number, fact.lodging_id, fact.checkout.state, event.time,
                   fact.checkout);
        },
        [&](const RefundChanged& fact, const Event& event) {
            db.run(R"(INSERT INTO online_refunds VALUES ($1, $2, $3, $4, $5, $6, $7)
                      ON CONFLICT (id) DO UPDATE SET under_way = $6, refund = $7)",
                   fact.refund.id, fact.reservation_id, fact.lodging_id, event.version, event.time,
                   fact.refund.is_under_way(), fact.refund);
        },
        [&](const PaymentProblemChanged& fact, const Event& event) {
            const auto& [id, kind, currency, amount, detail, provider_id] = fact.problem;
            if (fact.dismissed) {
                db.run("DELETE FROM payment_problems WHERE id = $1", id);
            } else {
                db.run("INSERT INTO payment_problems VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)", id, kind, currency,
                       amount, detail, provider_id, fact.reservation_id, fact.lodging_id, event.time);
            }
        },
    };
    for_each_fact(batch, handlers);
}

}  // namespace posada::projections
