#pragma once

#include "queries/cache/spot_cache.hpp"
#include "queries/filters.hpp"

namespace posada::queries {

/// `overlap` counts a stay that has a night in the range. `within` counts a stay whose check-in and check-out are both
/// in the range.
BOOST_DEFINE_FIXED_ENUM_CLASS(Match, std::uint8_t, overlap, within)

/// Its other members are as in OccupancyQuery.
struct LodgingReportQuery : Paging {
    /// The id of the tourist spot to report on.
    SpotId spot;
    Date from;
    Date to;
    /// `overlap`, the default, counts a stay with a night in the range, and `within` one that is wholly inside it.
    std::optional<Match> match;
    std::optional<Instant> as_of;

    void check(FieldErrors& errors) const;
};
BOOST_DESCRIBE_STRUCT(LodgingReportQuery, (Paging), (spot, from, to, match, as_of))

struct LodgingReportRow {
    /// The lodging's id.
    LodgingId lodging_id;
    /// Its name.
    std::string name;
    /// How many of its reservations on the books match the range.
    int reservations = 0;
};
BOOST_DESCRIBE_STRUCT(LodgingReportRow, (), (lodging_id, name, reservations))

/// Ranks the spot's lodgings by their number of reservations. It fails if no lodging has any in the range.
Result<Page<LodgingReportRow>> lodging_report(pg::Connection& db, SpotCache& cache, const LodgingReportQuery& query,
                                              const LodgingAccess& lodging_access);

}  // namespace posada::queries
