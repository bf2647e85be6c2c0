#include "queries/taken_nights.hpp"

#include <algorithm>

#include "queries/calendar.hpp"

namespace posada::queries {
namespace {

std::vector<TakenNights> each_stay(pg::Connection& db, const TakenNightsQuery& query) {
    const auto select = fmt::format(R"(
        SELECT check_in + coalesce(cardinality(earlier_rooms), 0), check_out, id FROM reservations r
        WHERE lodging_id = $1 AND room_type = $2 AND check_out >= $3 AND {}
        UNION ALL SELECT first_night, last_night + 1, id FROM blocks
        WHERE lodging_id = $1 AND room_type = $2 AND last_night >= $3::date - 1 AND (feed_id IS NULL OR feed_id = ANY($4::uuid[]))
        LIMIT $5)",
                                    taking_rooms_now);
    return db.run(select, query.lodging, query.room_type, query.today, query.feeds, max_listed_stays + 1)
        .all<TakenNights>();
}

/// Returns the runs of nights that are closed or meet the SQL `condition`, which can use `units` and `taken`. Blocks
/// from feeds that are not in `query.feeds` are subtracted from `taken`.
std::vector<TakenNights> runs_of_nights(pg::Connection& db, const TakenNightsQuery& query, std::string_view condition) {
    const auto select = fmt::format(R"(
        WITH parts AS (
            SELECT night, n.closed, coalesce(n.units, t.units) AS units, n.sold + n.blocked AS taken
            FROM nights n JOIN room_types t ON t.lodging_id = n.lodging_id AND t.code = n.room_type
            WHERE n.lodging_id = $1 AND n.room_type = $2 AND night >= $3 AND month >= $3::date - 30
            UNION ALL SELECT last_night - back, NULL, NULL, -rooms
            FROM blocks, generate_series(0, last_night - greatest(first_night, $3)) back
            WHERE lodging_id = $1 AND room_type = $2 AND feed_id IS NOT NULL AND feed_id <> ALL($4::uuid[])),
        counted AS (
            SELECT night, bool_or(closed) AS closed, max(units) AS units, sum(taken) AS taken FROM parts GROUP BY night),
        numbered AS (
            SELECT night, night - (row_number() OVER (ORDER BY night))::int AS run FROM counted WHERE closed OR {})
        SELECT min(night), max(night) + 1, NULL FROM numbered GROUP BY run)",
                                    condition);
    return db.run(select, query.lodging, query.room_type, query.today, query.feeds).all<TakenNights>();
}

std::vector<TakenNights> unsorted_taken_nights(pg::Connection& db, const TakenNightsQuery& query) {
    if (query.only_full_nights) return runs_of_nights(db, query, "taken >= units");
    auto stays = each_stay(db, query);
    if (stays.size() > max_listed_stays) return runs_of_nights(db, query, "units = 0 OR taken > 0");
    std::ranges::move(runs_of_nights(db, query, "units = 0"), std::back_inserter(stays));
    return stays;
}

}  // namespace

std::vector<TakenNights> taken_nights(pg::Connection& db, const TakenNightsQuery& query) {
    const pg::Transaction one_state(db, pg::Transaction::snapshot);
    auto taken = unsorted_taken_nights(db, query);
    std::ranges::sort(taken, {}, [](const TakenNights& nights) { return std::pair(nights.check_in, nights.id); });
    return taken;
}

}  // namespace posada::queries
