#pragma once

#include "domain/total.hpp"
#include "queries/reports/scope.hpp"

namespace posada::queries {

BOOST_DEFINE_FIXED_ENUM_CLASS(Period, std::uint8_t, day, month, total)

struct OccupancyQuery : ReportScope {
    /// The first night of the range.
    Date from;
    /// The last night of the range.
    Date to;
    /// A row for each day, which is the default, for each month, or for the whole range.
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
    /// The currency of the amounts. Each currency has its own rows.
    Currency currency;
    /// The rooms on each night that are not blocked, summed. It is null if some rooms are not counted.
    std::optional<std::int64_t> room_nights_available;
    /// The rooms that reservations on the books take on each night, summed.
    std::int64_t room_nights_sold = 0;
    /// The sold share of the available room-nights, from 0 to 1, or null.
    std::optional<double> occupancy;
    /// The prices of the nights sold: rooms alone, net of tax.
    Total revenue;
    /// The revenue for each room-night sold, or null.
    std::optional<Total> adr;
    /// The revenue for each room-night available, or null.
    std::optional<Total> revpar;
    /// The room-nights that blocks take, such as other channels' stays. They are neither sold nor available.
    std::int64_t room_nights_blocked = 0;
    /// The extras on those nights, net of tax.
    Total extras;
    /// The taxes on those nights, whether included in the prices or added.
    Total taxes;
    /// The cancellation fees of the stays that would have begun in the period.
    Total fees;
};
BOOST_DESCRIBE_STRUCT(OccupancyRow, (),
                      (period, currency, room_nights_available, room_nights_sold, occupancy, revenue, adr, revpar,
                       room_nights_blocked, extras, taxes, fees))

/// Returns a row for each period and currency.
Result<std::vector<OccupancyRow>> occupancy_report(pg::Connection& db, const OccupancyQuery& query,
                                                   const LodgingAccess& lodging_access);

}  // namespace posada::queries
