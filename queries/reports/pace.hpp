#pragma once

#include "domain/total.hpp"
#include "queries/reports/scope.hpp"

namespace posada::queries {

struct PaceQuery : ReportScope {
    /// The first night of the period.
    Date from;
    /// The last night of the period.
    Date to;
    /// The first day to show. By default it is that of the first booking in either year.
    std::optional<Date> since;
    /// The last day to show. By default it is today, or the day after the period if that is earlier.
    std::optional<Date> until;

    static constexpr int max_nights = 366;
    static constexpr int max_days = 2200;
    void check(FieldErrors& errors) const;
};
BOOST_DESCRIBE_STRUCT(PaceQuery, (ReportScope), (from, to, since, until))

/// What was on the books for the period at the end of one of the lodging's days. The `last_year_` fields give the same
/// for the period a year earlier, at the same number of days before its start.
struct PaceRow {
    /// The day at whose end the books are read.
    Date date;
    /// The days until the period's first night. It is negative once the period has begun.
    int days_before = 0;
    /// The currency of the amounts. Each currency has its own rows.
    Currency currency;
    /// The reservations on the books with a night in the period.
    std::int64_t reservations = 0;
    /// Their room-nights in the period.
    std::int64_t room_nights = 0;
    /// The prices of those nights: rooms alone, net of tax.
    Total revenue;
    /// The cancellations up to this day.
    std::int64_t cancellations = 0;
    /// The mean number of days from booking to check-in, for the reservations on the books.
    std::optional<double> lead_days;

    /// The day that was equally long before the same period a year earlier.
    Date last_year_date;
    /// `reservations` for that period on that day.
    std::int64_t last_year_reservations = 0;
    /// `room_nights` for that period on that day.
    std::int64_t last_year_room_nights = 0;
    /// `revenue` for that period on that day.
    Total last_year_revenue;
    /// `cancellations` for that period on that day.
    std::int64_t last_year_cancellations = 0;
    /// `lead_days` for that period on that day.
    std::optional<double> last_year_lead_days;

    /// The extras on the period's nights, net of tax.
    Total extras;
    /// The taxes on the period's nights.
    Total taxes;
    /// The cancellation fees of the stays that would have begun in the period.
    Total fees;
};
BOOST_DESCRIBE_STRUCT(PaceRow, (),
                      (date, days_before, currency, reservations, room_nights, revenue, cancellations, lead_days,
                       last_year_date, last_year_reservations, last_year_room_nights, last_year_revenue,
                       last_year_cancellations, last_year_lead_days, extras, taxes, fees))

/// Returns a row for each day and currency, or no rows if neither year has a booking by the last day.
Result<std::vector<PaceRow>> pace_report(pg::Connection& db, const PaceQuery& query,
                                         const LodgingAccess& lodging_access, Instant now);

}  // namespace posada::queries
