#include "queries/filters.hpp"

#include <algorithm>

#include "domain/unicode.hpp"

namespace posada::queries {

bool LodgingAccess::includes(LodgingId id) const {
    return !only || std::ranges::find(*only, id) != only->end();
}

pg::Sql LodgingAccess::covers(std::string_view column) const {
    return only ? pg::Sql(column).add("= ANY({}::uuid[])", *only) : pg::Sql("true");
}

void match_keywords(pg::Sql& sql, std::string_view column, const std::optional<Keywords>& q) {
    if (!q || q->empty()) return;
    // The words need no escaping: quotes and backslashes are punctuation, so no keyword contains them.
    std::string query;
    for (const auto& word : keywords(*q)) query += fmt::format("{}'{}':*", query.empty() ? "" : " & ", word);
    sql.add("AND").add(column).add("@@ {}::tsquery", query);
}

std::string actor_name(std::string_view actor) {
    return fmt::format(
        R"(coalesce((SELECT email FROM vault.accounts WHERE id = substring({0} FROM '^account:(.{{36}})$')::uuid),
                                   (SELECT name FROM vault.api_keys WHERE id = substring({0} FROM '^key:(.{{36}})$')::uuid)))",
        actor);
}

void on_the_books(pg::Sql& sql, std::optional<Instant> as_of) {
    valid_at(sql.add("AND").add(counts_in_reports), as_of);
}

void valid_at(pg::Sql& sql, std::optional<Instant> as_of) {
    if (as_of) {
        sql.add("AND r.valid_from <= {} AND (r.valid_until IS NULL OR r.valid_until > {})", *as_of, *as_of);
    } else {
        sql.add("AND r.valid_until IS NULL");
    }
}

}  // namespace posada::queries
