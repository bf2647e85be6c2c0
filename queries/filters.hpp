#pragma once

#include "domain/ids.hpp"
#include "domain/page.hpp"
#include "infra/postgres/connection.hpp"

// Every query takes a connection whose search path is the read models' schema. It is the caller's job to wait until
// earlier writes have been projected.
namespace posada::queries {

using Keywords = Line<0, 200>;

/// The lodgings that a caller may see. A manager may see only the lodgings assigned to them.
struct LodgingAccess {
    /// If it holds no list, the caller may see every lodging.
    std::optional<std::vector<LodgingId>> only;

    static LodgingAccess all() { return {}; }
    static LodgingAccess none() { return {std::vector<LodgingId>{}}; }
    [[nodiscard]] bool includes(LodgingId id) const;
    /// Returns an SQL condition that the lodging id in `column` is one of these lodgings.
    [[nodiscard]] pg::Sql covers(std::string_view column) const;
};

/// Adds the condition that each word of `q` is a prefix of a word in the tsvector `column`.
void match_keywords(pg::Sql& sql, std::string_view column, const std::optional<Keywords>& q);

/// Adds the condition that the row `r` of `reservations` has a status that reports count.
void counts_in_reports(pg::Sql& sql);
/// Like `counts_in_reports`, and `r` must also be the version that was valid at `as_of` (by default, the current one).
void on_the_books(pg::Sql& sql, std::optional<Instant> as_of);

}  // namespace posada::queries
