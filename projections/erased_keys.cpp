#include "projections/erased_keys.hpp"

#include <map>

namespace posada::projections {

void delete_erased_keys(pg::Connection& db, Batch batch) {
    std::vector<ReservationId> erased;
    std::vector<std::int64_t> keys;
    for_each_fact(batch, [&](const ContactErased& fact, const Event&) {
        erased.push_back(fact.reservation_id);
        if (fact.buyer_keys) keys.insert(keys.end(), fact.buyer_keys->begin(), fact.buyer_keys->end());
    });
    if (erased.empty()) return;

    // The keys of this batch's own events are in no table yet.
    std::map<Uuid, std::vector<std::int64_t>> unprojected;
    for (const auto& logged : batch) {
        const auto& fact = logged.event.fact;
        auto& earlier = unprojected[subject_of(fact)];
        std::ranges::copy(sealing_keys_of(fact), std::back_inserter(earlier));
        if (std::holds_alternative<ContactErased>(fact)) keys.insert(keys.end(), earlier.begin(), earlier.end());
    }

    const auto named = db.run(R"(SELECT DISTINCT id FROM unnest($2::bigint[] || ARRAY(
                  SELECT unnest(ARRAY[contact_key, description_key]) FROM reservations WHERE id = ANY($1::uuid[])
                  UNION ALL SELECT text_key FROM reviews WHERE reservation_id = ANY($1::uuid[])
                  UNION ALL SELECT text_key FROM notes WHERE reservation_id = ANY($1::uuid[])
                  UNION ALL SELECT reference_key FROM folio_lines WHERE reservation_id = ANY($1::uuid[]))) id
                WHERE id IS NOT NULL)",
                              erased, keys)
                           .all<std::int64_t>();
    // The record comes first. See KeyStock::put_back_lost_batches and GuestIndexer::apply.
    db.run("INSERT INTO vault.erased_keys SELECT unnest($1::bigint[]) ON CONFLICT DO NOTHING", named);
    db.run("DELETE FROM vault.keys WHERE id = ANY($1::bigint[])", named);
    db.run("DELETE FROM vault.guest_index WHERE reservation_id = ANY($1::uuid[])", erased);
}

}  // namespace posada::projections
