#pragma once

#include "queries/filters.hpp"

namespace posada::queries {

/// What a report covers: one lodging, or all the lodgings of a spot.
struct ReportScope {
    /// The id of the lodging to report on. Occupancy and pace need this or `spot`.
    std::optional<LodgingId> lodging;
    /// The id of a tourist spot, to report on all its lodgings.
    std::optional<SpotId> spot;

    /// Adds an error unless exactly one of `lodging` and `spot` is given.
    void require_one(FieldErrors& errors) const;
    /// The id under which Freshness tracks writes to the lodging or spot.
    [[nodiscard]] std::optional<Uuid> topic() const;
    /// Fails if the lodging or spot has never existed.
    Result<> check_exists(pg::Connection& db) const;
    /// Returns SQL for a table `s (lodging_id, first_night, end_night)` of the accessible lodgings in this scope. A
    /// lodging that has moved is in a spot only from `first_night` up to `end_night`; otherwise both are infinite.
    [[nodiscard]] pg::Sql lodgings(const LodgingAccess& lodging_access) const;
};
BOOST_DESCRIBE_STRUCT(ReportScope, (), (lodging, spot))

}  // namespace posada::queries
