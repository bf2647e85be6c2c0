#include "projections/erased_keys.hpp"

#include <map>

#include "domain/overloaded.hpp"

namespace posada::projections {

void delete_erased_keys(pg::Connection& db, Batch batch) {
    std::vector<ReservationId> erased;
    for_each_fact(batch, [&](const ContactErased& fact, const Event&) { erased.push_back(fact.reservation_id); });
    if (erased.empty()) return;

    // The keys of this batch's own events are in no table yet.
    std::map<ReservationId, std::vector<std::int64_t>> unprojected;
    std::vector<std::int64_t> keys;
    const auto note = [&](ReservationId id, const std::optional<Sealed>& sealed) {
        if (sealed) unprojected[id].push_back(sealed->key);
    };
    const Overloaded handlers{
        [&](const ReservationMade& fact, const Event&) { note(fact.reservation_id, fact.contact); },
        [&](const ReservationImported& fact, const Event&) { note(fact.reservation_id, fact.contact); },
        [&](const ReservationStatusChanged& fact, const Event&) { note(fact.reservation_id, fact.description); },
        [&](const ReviewPosted& fact, const Event&) { note(fact.reservation_id, fact.text); },
        [&](const ContactErased& fact, const Event&) {
            const auto& earlier = unprojected[fact.reservation_id];
            keys.insert(keys.end(), earlier.begin(), earlier.end());
        },
    };
    for_each_fact(batch, handlers);

    db.run(R"(DELETE FROM vault.keys WHERE id = ANY($2::bigint[] || ARRAY(
                  SELECT unnest(ARRAY[contact_key, description_key]) FROM reservations WHERE id = ANY($1::uuid[])
                  UNION ALL SELECT text_key FROM reviews WHERE reservation_id = ANY($1::uuid[]))))",
           erased, keys);
}

}  // namespace posada::projections
