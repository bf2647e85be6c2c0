#pragma once

#include "queries/filters.hpp"

namespace posada::queries {

/// What a report is about: one lodging, or all of a spot's.
struct ReportScope {
    std::optional<LodgingId> lodging;
    std::optional<SpotId> spot;

    /// Adds a fault unless exactly one is given.
    void require_one(FieldErrors& errors) const;
    /// The id under which writes to it are tracked.
    [[nodiscard]] std::optional<Uuid> topic() const;
    /// Fails if it names something that never existed.
    Result<> check_exists(pg::Connection& db) const;
    /// A condition on the row `l` of `lodgings`.
    [[nodiscard]] pg::Sql covers(const LodgingAccess& lodging_access) const;
};
BOOST_DESCRIBE_STRUCT(ReportScope, (), (lodging, spot))

}  // namespace posada::queries
