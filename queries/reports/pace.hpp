#pragma once

#include "domain/total.hpp"
#include "queries/reports/scope.hpp"

namespace posada::queries {

struct PaceQuery : ReportScope {
    /// The first and last night of the period.
    Date from;
    Date to;
    /// The first and last day to show. By default they run from the first booking in either year until today or the day
    /// after the period, whichever comes first.
    std::optional<Date> since;
    std::optional<Date> until;

    static constexpr int max_nights = 366;
    static constexpr int max_days = 2200;
    void check(FieldErrors& errors) const;
};
BOOST_DESCRIBE_STRUCT(PaceQuery, (ReportScope), (from, to, since, until))

/// What was on the books for the period at the end of one of the lodging's days. The `last_year_` fields give the same
/// for the period a year earlier, at the same number of days before its start.
struct PaceRow {
    Date date;
    /// The days until the period's first night. It is negative once the period has begun.
    int days_before = 0;
    Currency currency;
    std::int64_t reservations = 0;
    std::int64_t room_nights = 0;
    Total revenue;
    /// The cancellations up to this day.
    std::int64_t cancellations = 0;
    /// The mean number of days from booking to check-in, for the reservations on the books.
    std::optional<double> lead_days;

    Date last_year_date;
    std::int64_t last_year_reservations = 0;
    std::int64_t last_year_room_nights = 0;
    Total last_year_revenue;
    std::int64_t last_year_cancellations = 0;
    std::optional<double> last_year_lead_days;
};
BOOST_DESCRIBE_STRUCT(PaceRow, (),
                      (date, days_before, currency, reservations, room_nights, revenue, cancellations, lead_days,
                       last_year_date, last_year_reservations, last_year_room_nights, last_year_revenue,
                       last_year_cancellations, last_year_lead_days))

/// Returns a row for each day and currency, or no rows if neither year has a booking by the last day.
Result<std::vector<PaceRow>> pace_report(pg::Connection& db, const PaceQuery& query,
                                         const LodgingAccess& lodging_access, Instant now);

}  // namespace posada::queries
