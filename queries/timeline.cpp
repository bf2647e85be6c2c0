#include "queries/timeline.hpp"

#include "infra/postgres/paged.hpp"
#include "queries/reports/scope.hpp"
#include "queries/reservations.hpp"

namespace posada::queries {
namespace {

constexpr std::string_view timeline_columns = R"(
    body,
    coalesce((SELECT email FROM vault.accounts WHERE id = substring(body::json->>'actor' FROM '^account:(.{36})$')::uuid),
             (SELECT name FROM vault.api_keys WHERE id = substring(body::json->>'actor' FROM '^key:(.{36})$')::uuid)),
    (SELECT details FROM lodging_editions WHERE id = subject AND version = (body::json->>'subjectversion')::int - 1))";

Page<TimelineEvent> timeline_page(pg::Connection& db, pg::Sql source, const TimelineQuery& query) {
    source.add_if("AND type = ANY({}::text[])", query.type);
    const pg::Transaction one_state(db, pg::Transaction::snapshot);
    const std::string_view order = query.reverse.value_or(false) ? "position DESC" : "position";
    // Select the page's positions first, so that the bodies of earlier rows are never parsed.
    const auto positions = pg::page_of<Position>(db, {.columns = "position", .source = source, .order = order}, query);
    pg::Sql select(R"(WITH page AS MATERIALIZED (
                          SELECT position, subject, coalesce(body, logged_body(partition, position)) AS body)");
    select.add(source)
        .add("AND position = ANY({}::bigint[])) SELECT", positions.items)
        .add(timeline_columns)
        .add("FROM page ORDER BY")
        .add(order);
    return Page<TimelineEvent>::of(db.run(select).all<TimelineEvent>(), query, positions.total);
}

}  // namespace

Result<Page<TimelineEvent>> timeline_of(pg::Connection& db, ReservationId id, const TimelineQuery& query) {
    TRY(lodging_of_reservation(db, id));
    return timeline_page(db, pg::Sql("FROM events WHERE subject = {}", id), query);
}

Result<Page<TimelineEvent>> timeline_of(pg::Connection& db, LodgingId id, const TimelineQuery& query) {
    TRY(ReportScope{.lodging = id}.check_exists(db));
    return timeline_page(db, pg::Sql("FROM events WHERE lodging_id = {}", id), query);
}

}  // namespace posada::queries
