#include "queries/reports/pace.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <span>

#include "domain/stay.hpp"
#include "domain/time_zone.hpp"

namespace posada::queries {
namespace {

/// What one day added to the books, or the running total up to a day.
struct Pickup {
    Date day;
    Currency currency;
    std::int64_t reservations = 0;
    std::int64_t room_nights = 0;
    Total revenue;
    std::int64_t cancellations = 0;
    std::int64_t lead_days = 0;
    Total extras;
    Total taxes;
    Total fees;

    [[nodiscard]] std::optional<double> mean_lead() const {
        if (reservations == 0) return std::nullopt;
        return std::round(10.0 * static_cast<double>(lead_days) / static_cast<double>(reservations)) / 10;
    }
};
BOOST_DESCRIBE_STRUCT(Pickup, (),
                      (day, currency, reservations, room_nights, revenue, cancellations, lead_days, extras, taxes,
                       fees))

/// Returns SQL for the business day on which the version `row` of a reservation of the lodging `l` began.
std::string business_day(std::string_view row) {
    return fmt::format(R"(coalesce({0}.business_day, least(greatest(({0}.valid_from AT TIME ZONE
        zones.names[width_bucket({0}.valid_from, l.zone_changes) + 1])::date, '{1}'), '{2}')))",
                       row, to_text(earliest_date), to_text(latest_date));
}

bool database_knows(pg::Connection& db, const std::string& zone) {
    try {
        db.run("SELECT now() AT TIME ZONE $1::text", zone);
        return true;
    } catch (const pg::Error& error) {
        if (error.is_transient()) throw;
        return false;
    }
}

/// Returns SQL for the time zones that the lodging `l` has had. PostgreSQL has its own list of zones, and one name that
/// it lacks would fail the report of the whole spot, so such a name is replaced. Call it outside a transaction.
pg::Sql zones_for_database(pg::Connection& db, const pg::Sql& lodgings) {
    pg::Sql used("SELECT DISTINCT unnest(time_zones) FROM");
    used.add(lodgings).add("JOIN lodgings l ON l.id = s.lodging_id");
    pg::Sql zones("l.time_zones");
    for (const auto& zone : db.run(used).all<TimeZone>()) {
        const auto names = zone.names();
        const auto known = std::ranges::find_if(names, [&](const auto& name) { return database_knows(db, name); });
        if (known == names.begin()) continue;
        pg::Sql replaced("array_replace(");
        zones = replaced.add(zones).add(", {}::text, {}::text)", zone, known != names.end() ? *known : "UTC");
    }
    return zones;
}

/// Returns each day's net pickup, in order of day. Each version of a reservation comes onto the books on one day, and
/// may leave them on another. A cancelled one counts only with its fee.
///
/// A spot has two phases with a lodging. While the lodging is in it, all the lodging's nights since it came count. From
/// the day that it leaves, only the nights before that day count. So a move changes no earlier day.
std::vector<Pickup> pickups(pg::Connection& db, const pg::Sql& lodgings, const pg::Sql& zones, Date from, Date to) {
    static const auto versions = fmt::format(R"(
             LATERAL (SELECT min({0}) AS booked, min({0}) FILTER (WHERE v.version = r.version) AS first_day,
                             coalesce(min({0}) FILTER (WHERE v.version = r.version + 1), 'infinity') AS end_day,
                             bool_or(v.version = r.version + 1 AND v.status = 'cancelled') AS then_cancelled
                      FROM reservations v WHERE v.id = r.id AND NOT v.restated) life,)",
                                             business_day("v"));
    pg::Sql sql(R"(
        SELECT step.day, r.currency, sum(sign * counted), sum(sign * counted * part.room_nights),
               sum(sign * counted * part.revenue),
               count(*) FILTER (WHERE sign * counted < 0 AND life.then_cancelled AND life.end_day < phase.end_day),
               sum(sign * counted * greatest(0, r.check_in - life.booked)),
               coalesce(sum(sign * counted * part.extras), 0), coalesce(sum(sign * counted * part.taxes), 0),
               coalesce(sum(sign * r.cancellation_fee) FILTER (WHERE part.has_arrival), 0)
        FROM)");
    sql.add(lodgings)
        .add("JOIN lodgings l ON l.id = s.lodging_id JOIN reservations r ON r.lodging_id = l.id, LATERAL (SELECT")
        .add(zones)
        .add("AS names) zones,")
        .add(versions);
    sql.add("LATERAL (SELECT (").add(counts_in_reports).add(")::int AS counted) books,");
    sql.add(R"(LATERAL (VALUES (s.first_night, s.end_night, 'infinity'::date), (s.end_night, 'infinity', s.end_night))
                 AS phase (first_day, end_day, end_night),
             LATERAL (SELECT sum(coalesce(r.earlier_rooms[n], r.rooms)) AS room_nights, sum(price) AS revenue,
                             sum(extra) AS extras, sum(tax) AS taxes, min(n) = 1 AS has_arrival
                      FROM)");
    sql.add(takings_by_night)
        .add(R"(WHERE r.check_in + n::int - 1 BETWEEN greatest({}, s.first_night) AND {}
                        AND r.check_in + n::int - 1 < phase.end_night) part,
             LATERAL (VALUES (greatest(life.first_day, phase.first_day), 1), (least(life.end_day, phase.end_day), -1))
                 AS step (day, sign)
        WHERE r.check_out > {} AND r.check_in <= {} AND NOT r.restated AND part.room_nights > 0 AND isfinite(step.day)
          AND phase.first_day < phase.end_day AND life.first_day < phase.end_day AND life.end_day >= phase.first_day
          AND (counted = 1 OR r.cancellation_fee > 0))",
             from, to, from, to);
    return db.run(sql.add("GROUP BY 1, 2 ORDER BY 1")).all<Pickup>();
}

/// The latest date that it is at any of the lodgings.
Date today_at(pg::Connection& db, const pg::Sql& lodgings, Instant now) {
    pg::Sql zones("SELECT DISTINCT time_zone FROM");
    zones.add(lodgings).add("JOIN lodgings l ON l.id = s.lodging_id");
    auto today = earliest_today(now);
    for (const auto zone : db.run(zones).all<TimeZone>()) today = std::max(today, zone.date_at(now));
    return today;
}

/// Keeps running totals of the pickups. Days must be asked for in order.
class RunningBooks {
public:
    explicit RunningBooks(std::span<const Pickup> by_day) : coming_(by_day) {}

    const Pickup& at_end_of(Date day, Currency currency) {
        for (; !coming_.empty() && coming_.front().day <= day; coming_ = coming_.subspan(1)) {
            const auto& more = coming_.front();
            auto& sum = sums_[more.currency];
            sum.reservations += more.reservations;
            sum.room_nights += more.room_nights;
            sum.revenue += more.revenue;
            sum.cancellations += more.cancellations;
            sum.lead_days += more.lead_days;
            sum.extras += more.extras;
            sum.taxes += more.taxes;
            sum.fees += more.fees;
        }
        return sums_[currency];
    }

private:
    std::span<const Pickup> coming_;
    std::map<Currency, Pickup> sums_;
};

}  // namespace

void PaceQuery::check(FieldErrors& errors) const {
    require_one(errors);
    check_range(from, to, max_nights, errors);
    if (!since || !until || errors.has_error_in("since") || errors.has_error_in("until")) return;
    if (*until < *since) errors.add("until", "must not be before since");
}

Result<std::vector<PaceRow>> pace_report(pg::Connection& db, const PaceQuery& query,
                                         const LodgingAccess& lodging_access, Instant now) {
    const auto lodgings = query.lodgings(lodging_access);
    const auto zones = zones_for_database(db, lodgings);
    const pg::Transaction one_state(db, pg::Transaction::snapshot);
    TRY(query.check_exists(db));
    const auto today = today_at(db, lodgings, now);
    const auto until =
        query.until.value_or(std::max(query.since.value_or(Date::min()), std::min(today, query.to + Days(1))));
    const auto earliest = until - Days(PaceQuery::max_days - 1);
    if (query.since.value_or(earliest) < earliest) {
        return invalid("since", fmt::format("must be within {} days of until", PaceQuery::max_days));
    }
    const auto year = query.from - add_years(query.from, -1);
    const auto this_year = pickups(db, lodgings, zones, query.from, query.to);
    const auto last_year = pickups(db, lodgings, zones, query.from - year, add_years(query.to, -1));

    auto first = until;
    if (!this_year.empty()) first = std::min(first, this_year.front().day);
    if (!last_year.empty()) first = std::min(first, last_year.front().day + year);
    std::set<Currency> currencies;
    // A currency that is first booked later must not add rows to these days.
    for (const auto& pickup : this_year) {
        if (pickup.day <= until) currencies.insert(pickup.currency);
    }
    for (const auto& pickup : last_year) {
        if (pickup.day + year <= until) currencies.insert(pickup.currency);
    }

    RunningBooks books(this_year);
    RunningBooks old_books(last_year);
    std::vector<PaceRow> rows;
    for (const auto day : dates_through(query.since.value_or(std::max(first, earliest)), until)) {
        for (const auto currency : currencies) {
            const auto& sum = books.at_end_of(day, currency);
            const auto& then = old_books.at_end_of(day - year, currency);
            rows.push_back({.date = day,
                            .days_before = static_cast<int>((query.from - day).count()),
                            .currency = currency,
                            .reservations = sum.reservations,
                            .room_nights = sum.room_nights,
                            .revenue = sum.revenue.per(1, currency),
                            .cancellations = sum.cancellations,
                            .lead_days = sum.mean_lead(),
                            .last_year_date = day - year,
                            .last_year_reservations = then.reservations,
                            .last_year_room_nights = then.room_nights,
                            .last_year_revenue = then.revenue.per(1, currency),
                            .last_year_cancellations = then.cancellations,
                            .last_year_lead_days = then.mean_lead(),
                            .extras = sum.extras.per(1, currency),
                            .taxes = sum.taxes.per(1, currency),
                            .fees = sum.fees.per(1, currency)});
        }
    }
    return rows;
}

}  // namespace posada::queries
