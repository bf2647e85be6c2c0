#pragma once

#include "domain/total.hpp"
#include "queries/reports/scope.hpp"

namespace posada::queries {

BOOST_DEFINE_FIXED_ENUM_CLASS(Period, std::uint8_t, day, month, total)

struct OccupancyQuery : ReportScope {
    Date from;
    Date to;
    std::optional<Period> by;
    /// Counts the reservations as they were at this moment. It does not apply to units and blocks.
    std::optional<Instant> as_of;

    static constexpr int max_days = 3660;
    void check(FieldErrors& errors) const;
};
BOOST_DESCRIBE_STRUCT(OccupancyQuery, (ReportScope), (from, to, by, as_of))

/// A ratio is empty when its divisor is zero or unknown.
struct OccupancyRow {
    /// A day, a month or a range: `2030-01-15`, `2030-01` or `2030-01-15/2030-02-14`.
    std::string period;
    Currency currency;
    /// It is empty if some rooms are not counted.
    std::optional<std::int64_t> room_nights_available;
    std::int64_t room_nights_sold = 0;
    std::optional<double> occupancy;
    Total revenue;
    std::optional<Total> adr;
    std::optional<Total> revpar;
};
BOOST_DESCRIBE_STRUCT(OccupancyRow, (),
                      (period, currency, room_nights_available, room_nights_sold, occupancy, revenue, adr, revpar))

/// Returns a row for each period and currency.
Result<std::vector<OccupancyRow>> occupancy_report(pg::Connection& db, const OccupancyQuery& query,
                                                   const LodgingAccess& lodging_access);

}  // namespace posada::queries
