#include "queries/reports/occupancy.hpp"

#include <map>

#include "domain/stay.hpp"

namespace posada::queries {
namespace {

/// What one of the queries below adds to one night in one currency.
struct NightFigures {
    Date night;
    Currency currency;
    std::int64_t available = 0;
    /// The number of room types whose rooms are not counted.
    std::int64_t uncounted = 0;
    std::int64_t sold = 0;
    Total revenue;
    std::int64_t blocked = 0;
    Total extras;
    Total taxes;
    Total fees;
};
BOOST_DESCRIBE_STRUCT(NightFigures, (),
                      (night, currency, available, uncounted, sold, revenue, blocked, extras, taxes, fees))

/// Counts the units that each room type had on each night. A report on one lodging also gets rows, with no units, for
/// the nights before it counted.
pg::Sql base_units(const OccupancyQuery& query, const pg::Sql& lodgings) {
    pg::Sql sql(R"(SELECT first_night + n, currency, units, uncounted, 0, 0, 0, 0, 0, 0 FROM (
                       SELECT p.currency, coalesce(sum(p.units), 0) AS units, count(*) - count(p.units) AS uncounted,
                              greatest({}::date, s.first_night,
                                       CASE WHEN p.number > 0 OR {}::boolean THEN p.first_night END) AS first_night,
                              least({}::date + 1, s.end_night, p.end_night) AS end_night
                       FROM room_periods p JOIN)",
                query.from, query.spot.has_value(), query.to);
    return sql.add(lodgings).add(R"(USING (lodging_id) GROUP BY 1, 4, 5) base,
                                    generate_series(0, end_night - first_night - 1) n)");
}

/// Counts how the calendar and blocks change each night's units from `base_units`.
pg::Sql unit_changes(const OccupancyQuery& query, const pg::Sql& lodgings) {
    pg::Sql sql(R"(SELECT n.night, p.currency,
                          sum(greatest(0, coalesce(n.units, p.units) - n.blocked) - coalesce(p.units, 0)),
                          -count(*) FILTER (WHERE p.units IS NULL AND n.units IS NOT NULL), 0, 0,
                          sum(least(n.blocked, coalesce(n.units, p.units))), 0, 0, 0
                   FROM room_periods p JOIN)");
    return sql.add(lodgings).add(R"(USING (lodging_id) JOIN nights n USING (lodging_id, room_type)
                   WHERE (n.units IS NOT NULL OR n.blocked > 0) AND n.night BETWEEN {} AND {} AND n.month BETWEEN {} AND {}
                     AND n.night >= greatest(s.first_night, p.first_night) AND n.night < least(s.end_night, p.end_night)
                   GROUP BY 1, 2)",
                                 query.from, query.to, month_of(query.from), query.to);
}

pg::Sql sales(const OccupancyQuery& query, const pg::Sql& lodgings) {
    pg::Sql sql(
        R"(SELECT r.check_in + n::int - 1, r.currency, 0, 0, sum(coalesce(r.earlier_rooms[n], r.rooms)), sum(price), 0,
                  coalesce(sum(extra), 0), coalesce(sum(tax), 0), 0
           FROM reservations r JOIN)");
    sql.add(lodgings)
        .add("USING (lodging_id),")
        .add(takings_by_night)
        .add(R"(WHERE r.check_out > {} AND r.check_in <= {} AND r.check_in + n::int - 1
                         BETWEEN greatest({}, s.first_night) AND least({}, s.end_night - 1))",
             query.from, query.to, query.from, query.to);
    on_the_books(sql, query.as_of);
    return sql.add("GROUP BY 1, 2");
}

pg::Sql cancellation_fees(const OccupancyQuery& query, const pg::Sql& lodgings) {
    pg::Sql sql("SELECT r.check_in, r.currency, 0, 0, 0, 0, 0, 0, 0, sum(r.cancellation_fee) FROM reservations r JOIN");
    sql.add(lodgings).add(R"(USING (lodging_id) WHERE r.cancellation_fee > 0
                             AND r.check_in BETWEEN greatest({}, s.first_night) AND least({}, s.end_night - 1))",
                          query.from, query.to);
    valid_at(sql, query.as_of);
    return sql.add("GROUP BY 1, 2");
}

/// A room that was sold in a currency which the lodging has since left counts as available in that currency, and not in
/// the night's own. Otherwise one row would have sales without rooms.
pg::Sql rooms_in_other_currencies(const OccupancyQuery& query, const pg::Sql& lodgings) {
    pg::Sql sql(
        R"(SELECT r.check_in + n - 1, moved.currency, sum(sign * coalesce(r.earlier_rooms[n], r.rooms)), 0, 0, 0, 0, 0, 0, 0
                   FROM room_periods p JOIN)");
    sql.add(lodgings).add(R"(USING (lodging_id) JOIN reservations r USING (lodging_id),
                        generate_series(1, r.check_out - r.check_in) n,
                        LATERAL (VALUES (r.currency, 1), (p.currency, -1)) AS moved (currency, sign)
                   WHERE p.room_type = '' AND p.currency <> r.currency
                     AND r.check_out > {} AND r.check_in <= {} AND r.check_in + n - 1
                         BETWEEN greatest({}, s.first_night, p.first_night)
                             AND least({}, s.end_night - 1, p.end_night - 1))",
                          query.from, query.to, query.from, query.to);
    on_the_books(sql, query.as_of);
    return sql.add("GROUP BY 1, 2");
}

bool has_changed_currency(pg::Connection& db, const pg::Sql& lodgings) {
    pg::Sql sql("SELECT FROM room_periods JOIN");
    sql.add(lodgings).add("USING (lodging_id) GROUP BY lodging_id HAVING min(currency) <> max(currency) LIMIT 1");
    return !db.run(sql).empty();
}

std::string period_of(Date night, const OccupancyQuery& query) {
    switch (query.by.value_or(Period::day)) {
        case Period::month: return to_text(night).substr(0, 7);
        case Period::total: return to_text(query.from) + '/' + to_text(query.to);
        case Period::day: break;
    }
    return to_text(night);
}

OccupancyRow row_of(std::string period, Currency currency, const NightFigures& sum) {
    OccupancyRow row{.period = std::move(period),
                     .currency = currency,
                     .room_nights_sold = sum.sold,
                     .revenue = sum.revenue.per(1, currency),
                     .room_nights_blocked = sum.blocked,
                     .extras = sum.extras.per(1, currency),
                     .taxes = sum.taxes.per(1, currency),
                     .fees = sum.fees.per(1, currency)};
    if (sum.sold > 0) row.adr = sum.revenue.per(sum.sold, currency);
    if (sum.uncounted > 0) return row;
    row.room_nights_available = std::max<std::int64_t>(0, sum.available);
    if (sum.available > 0) {
        row.occupancy = static_cast<double>(sum.sold) / static_cast<double>(sum.available);
        row.revpar = sum.revenue.per(sum.available, currency);
    }
    return row;
}

}  // namespace

void OccupancyQuery::check(FieldErrors& errors) const {
    require_one(errors);
    check_range(from, to, max_days, errors);
}

Result<std::vector<OccupancyRow>> occupancy_report(pg::Connection& db, const OccupancyQuery& query,
                                                   const LodgingAccess& lodging_access) {
    TRY(query.check_exists(db));
    const auto lodgings = query.lodgings(lodging_access);
    auto all = base_units(query, lodgings);
    all.add("UNION ALL").add(unit_changes(query, lodgings)).add("UNION ALL").add(sales(query, lodgings));
    all.add("UNION ALL").add(cancellation_fees(query, lodgings));
    if (has_changed_currency(db, lodgings)) all.add("UNION ALL").add(rooms_in_other_currencies(query, lodgings));

    std::map<std::pair<std::string, Currency>, NightFigures> sums;
    for (const auto& part : db.run(all).all<NightFigures>()) {
        auto& sum = sums[{period_of(part.night, query), part.currency}];
        sum.available += part.available;
        sum.uncounted += part.uncounted;
        sum.sold += part.sold;
        sum.revenue += part.revenue;
        sum.blocked += part.blocked;
        sum.extras += part.extras;
        sum.taxes += part.taxes;
        sum.fees += part.fees;
    }
    std::vector<OccupancyRow> rows;
    rows.reserve(sums.size());
    for (const auto& [key, sum] : sums) rows.push_back(row_of(key.first, key.second, sum));
    return rows;
}

}  // namespace posada::queries
