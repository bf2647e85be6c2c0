#pragma once

#include "domain/ids.hpp"
#include "domain/page.hpp"
#include "infra/postgres/connection.hpp"

// A query takes a connection whose search path is the read models' schema. Waiting for writes is its caller's job.
namespace posada::queries {

using Keywords = Line<0, 200>;

/// The lodgings that a caller may see; a manager's are the assigned ones.
struct LodgingAccess {
    /// Empty: all of them.
    std::optional<std::vector<LodgingId>> only;

    static LodgingAccess all() { return {}; }
    static LodgingAccess none() { return {std::vector<LodgingId>{}}; }
    [[nodiscard]] bool includes(LodgingId id) const;
    /// A condition on a column that holds a lodging's id.
    [[nodiscard]] pg::Sql covers(std::string_view column) const;
};

/// Adds "AND each word of `q` starts a word in that tsvector column".
void match_keywords(pg::Sql& sql, std::string_view column, const std::optional<Keywords>& q);

/// Adds "AND the row `r` of `reservations` has a status that reports count".
void counts_in_reports(pg::Sql& sql);
/// Adds that, and "AND it is the version that held" at that moment or else now.
void on_the_books(pg::Sql& sql, std::optional<Instant> as_of);

}  // namespace posada::queries
