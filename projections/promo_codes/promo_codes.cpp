#include "domain/overloaded.hpp"
#include "projections/read_models.hpp"

namespace posada::projections {

void project_promo_codes(pg::Connection& db, Batch batch) {
    const Overloaded handlers{
        [&](const PromoCodeAdded& fact, const Event& event) {
            db.run("INSERT INTO promo_codes VALUES ($1, $2, $3, $4, $5, $6, $7, $8)", fact.promo.id, fact.lodging_id,
                   fact.key, fact.code.key, fact.code.box, fact.promo, fact.promo.max_uses, event.time);
        },
        [&](const PromoCodeRemoved& fact, const Event&) {
            db.run("UPDATE promo_codes SET removed = true WHERE id = $1", fact.promo_id);
        },
    };
    for_each_fact(batch, handlers);
}

}  // namespace posada::projections
