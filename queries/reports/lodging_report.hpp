#pragma once

#include "queries/cache/spot_cache.hpp"
#include "queries/filters.hpp"

namespace posada::queries {

/// `overlap` counts a stay that has a night in the range. `within` counts a stay whose check-in and check-out are both
/// in the range.
BOOST_DEFINE_FIXED_ENUM_CLASS(Match, std::uint8_t, overlap, within)

struct LodgingReportQuery : Paging {
    SpotId spot;
    Date from;
    Date to;
    std::optional<Match> match;
    std::optional<Instant> as_of;

    void check(FieldErrors& errors) const;
};
BOOST_DESCRIBE_STRUCT(LodgingReportQuery, (Paging), (spot, from, to, match, as_of))

struct LodgingReportRow {
    LodgingId lodging_id;
    std::string name;
    int reservations = 0;
};
BOOST_DESCRIBE_STRUCT(LodgingReportRow, (), (lodging_id, name, reservations))

/// Ranks the spot's lodgings by their number of reservations. It fails if no lodging has any in the range.
Result<Page<LodgingReportRow>> lodging_report(pg::Connection& db, SpotCache& cache, const LodgingReportQuery& query,
                                              const LodgingAccess& lodging_access);

}  // namespace posada::queries
