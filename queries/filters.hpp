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

/// SQL for the e-mail address of the account, or the name of the API key, that the SQL `actor` names.
std::string actor_name(std::string_view actor);

/// An SQL condition: the row `r` of `reservations` has a status that reports count.
constexpr std::string_view counts_in_reports = "r.status IN ('created', 'pending_payment', 'accepted')";
/// SQL for a table with a row for each night of `r`, which is numbered `n` from 1. `extra` and `tax` may be NULL.
constexpr std::string_view takings_by_night =
    "unnest(coalesce(r.net_prices, r.prices), r.extras, r.taxes) WITH ORDINALITY AS p (price, extra, tax, n)";

/// Adds the condition that `r` is the version that was valid at `as_of`, or by default the current one.
void valid_at(pg::Sql& sql, std::optional<Instant> as_of);
/// Adds that condition and `counts_in_reports`.
void on_the_books(pg::Sql& sql, std::optional<Instant> as_of);

}  // namespace posada::queries
