#pragma once

#include "domain/money.hpp"
#include "queries/reports/scope.hpp"

namespace posada::queries {

struct PaceQuery : ReportScope {
    /// The period's nights, both included.
    Date from;
    Date to;
    /// The days to show, both included. By default, from the first booking in either year until today or the day after
    /// the period, whichever comes first.
    std::optional<Date> since;
    std::optional<Date> until;

    static constexpr int max_nights = 366;
    static constexpr int max_days = 2200;
    void check(FieldErrors& errors) const;
};
BOOST_DESCRIBE_STRUCT(PaceQuery, (ReportScope), (from, to, since, until))

/// What was on the books for the period at the end of one day in UTC; and for the period a year before, equally long
/// before that one began.
struct PaceRow {
    Date date;
    /// Before the period's first night; negative once it has begun.
    int days_before = 0;
    Currency currency;
    std::int64_t reservations = 0;
    std::int64_t room_nights = 0;
    Money revenue;
    /// So far.
    std::int64_t cancellations = 0;
    /// The mean of those reservations' days from booking to check-in.
    std::optional<double> lead_days;

    Date last_year_date;
    std::int64_t last_year_reservations = 0;
    std::int64_t last_year_room_nights = 0;
    Money last_year_revenue;
    std::int64_t last_year_cancellations = 0;
    std::optional<double> last_year_lead_days;
};
BOOST_DESCRIBE_STRUCT(PaceRow, (),
                      (date, days_before, currency, reservations, room_nights, revenue, cancellations, lead_days,
                       last_year_date, last_year_reservations, last_year_room_nights, last_year_revenue,
                       last_year_cancellations, last_year_lead_days))

/// A row for each day and currency; none if neither year has a booking.
Result<std::vector<PaceRow>> pace_report(pg::Connection& db, const PaceQuery& query,
                                         const LodgingAccess& lodging_access, Date today);

}  // namespace posada::queries
