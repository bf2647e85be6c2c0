#include "queries/reports/occupancy.hpp"

#include <map>

#include "domain/stay.hpp"

namespace posada::queries {
namespace {

/// What one of the three queries below adds to one night in one currency.
struct NightFigures {
    Date night;
    Currency currency;
    std::int64_t available = 0;
    /// The number of room types whose rooms are not counted.
    std::int64_t uncounted = 0;
    std::int64_t sold = 0;
    Money revenue;
};
BOOST_DESCRIBE_STRUCT(NightFigures, (), (night, currency, available, uncounted, sold, revenue))

/// Counts each room type's units on every night, up to the day its lodging was deleted.
pg::Sql base_units(const OccupancyQuery& query, const pg::Sql& lodgings) {
    pg::Sql sql(R"(SELECT day::date, currency, units, uncounted, 0, 0 FROM (
                       SELECT l.currency, l.deleted_at::date AS ended, coalesce(sum(t.units), 0) AS units,
                              count(t.code) - count(t.units) AS uncounted
                       FROM lodgings l LEFT JOIN room_types t ON t.lodging_id = l.id WHERE)");
    return sql.add(lodgings).add(R"(GROUP BY 1, 2) base,
                                    generate_series({}::date, least({}::date, ended - 1), interval '1 day') day)",
                                 query.from, query.to);
}

/// Counts how the calendar and blocks change each night's units from `base_units`.
pg::Sql unit_changes(const OccupancyQuery& query, const pg::Sql& lodgings) {
    pg::Sql sql(R"(SELECT n.night, l.currency,
                          sum(greatest(0, coalesce(n.units, t.units) - n.blocked) - coalesce(t.units, 0)),
                          -count(*) FILTER (WHERE t.units IS NULL AND n.units IS NOT NULL), 0, 0
                   FROM lodgings l JOIN room_types t ON t.lodging_id = l.id
                   JOIN nights n ON n.lodging_id = l.id AND n.room_type = t.code
                   WHERE (n.units IS NOT NULL OR n.blocked > 0) AND n.night BETWEEN {} AND {}
                     AND n.month BETWEEN {} AND {}
                     AND (l.deleted_at IS NULL OR n.night < l.deleted_at::date) AND)",
                query.from, query.to, month_of(query.from), query.to);
    return sql.add(lodgings).add("GROUP BY 1, 2");
}

pg::Sql sales(const OccupancyQuery& query, const pg::Sql& lodgings) {
    pg::Sql sql(R"(SELECT r.check_in + n::int - 1, r.currency, 0, 0, sum(r.rooms), sum(price)
                   FROM lodgings l JOIN reservations r ON r.lodging_id = l.id, unnest(r.prices) WITH ORDINALITY AS p (price, n)
                   WHERE r.check_out > {} AND r.check_in <= {} AND r.check_in + n::int - 1 BETWEEN {} AND {} AND)",
                query.from, query.to, query.from, query.to);
    on_the_books(sql.add(lodgings), query.as_of);
    return sql.add("GROUP BY 1, 2");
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
                     .revenue = sum.revenue.scaled(1, 1, currency)};
    if (sum.sold > 0) row.adr = sum.revenue.scaled(1, sum.sold, currency);
    if (sum.uncounted > 0) return row;
    row.room_nights_available = sum.available;
    if (sum.available > 0) {
        row.occupancy = static_cast<double>(sum.sold) / static_cast<double>(sum.available);
        row.revpar = sum.revenue.scaled(1, sum.available, currency);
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
    const auto lodgings = query.covers(lodging_access);
    auto all = base_units(query, lodgings);
    all.add("UNION ALL").add(unit_changes(query, lodgings)).add("UNION ALL").add(sales(query, lodgings));

    std::map<std::pair<std::string, Currency>, NightFigures> sums;
    for (const auto& part : db.run(all).all<NightFigures>()) {
        auto& sum = sums[{period_of(part.night, query), part.currency}];
        sum.available += part.available;
        sum.uncounted += part.uncounted;
        sum.sold += part.sold;
        sum.revenue += part.revenue;
    }
    std::vector<OccupancyRow> rows;
    rows.reserve(sums.size());
    for (const auto& [key, sum] : sums) rows.push_back(row_of(key.first, key.second, sum));
    return rows;
}

}  // namespace posada::queries
