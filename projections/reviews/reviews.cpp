#include <set>

#include "domain/overloaded.hpp"
#include "projections/read_models.hpp"

namespace posada::projections {

void project_reviews(pg::Connection& db, Batch batch) {
    std::set<LodgingId> rescored;
    const Overloaded handlers{
        [&](const ReviewPosted& fact, const Event& event) {
            db.run("INSERT INTO reviews VALUES ($1, $2, $3, $4, $5, $6, $7)", fact.review_id, fact.reservation_id,
                   fact.lodging_id, fact.score, fact.text.key, fact.text.box, event.time);
            rescored.insert(fact.lodging_id);
        },
        [&](const ReviewModerated& fact, const Event&) {
            db.run("UPDATE reviews SET hidden = $2 WHERE reservation_id = $1", fact.reservation_id, fact.hidden);
            rescored.insert(fact.lodging_id);
        },
        [&](const ContactErased& fact, const Event&) {
            db.run("UPDATE reviews SET text_key = NULL, text_box = NULL WHERE reservation_id = $1",
                   fact.reservation_id);
        },
    };
    for_each_fact(batch, handlers);

    for (const auto lodging : rescored) {
        db.run(
            R"(INSERT INTO scores SELECT $1, count(*), coalesce(sum(score), 0) FROM reviews WHERE lodging_id = $1 AND NOT hidden
                  ON CONFLICT (lodging_id) DO UPDATE SET review_count = excluded.review_count, score_sum = excluded.score_sum)",
            lodging);
    }
}

}  // namespace posada::projections
