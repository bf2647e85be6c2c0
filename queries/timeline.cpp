#include "queries/timeline.hpp"

#include "infra/postgres/paged.hpp"
#include "queries/reports/scope.hpp"
#include "queries/reservations.hpp"

namespace posada::queries {
namespace {

std::string timeline_columns() {
    return fmt::format(
        R"(body, {}, (SELECT details FROM lodging_editions WHERE id = subject AND version = (body::json->>'subjectversion')::int - 1))",
        actor_name("body::json->>'actor'"));
}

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
        .add(timeline_columns())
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

Page<TimelineEvent> recent_timeline(pg::Connection& db, const LodgingAccess& lodging_access,
                                    const TimelineQuery& query) {
    pg::Sql recent(R"(WITH recent AS MATERIALIZED (SELECT e.* FROM checkpoints c, LATERAL (
        SELECT partition, position, subject, recorded, body FROM events WHERE partition = c.partition AND)");
    recent.add(lodging_access.covers("lodging_id"))
        .add_if("AND type = ANY({}::text[])", query.type)
        .add(
            "ORDER BY position DESC LIMIT 1000) e ORDER BY recorded DESC, e.partition DESC, e.position DESC LIMIT "
            "1000)");
    const auto order =
        fmt::format("ORDER BY recorded {0}, partition {0}, position {0}", query.reverse.value_or(false) ? "DESC" : "");
    auto select = recent;
    select
        .add(R"(, page AS MATERIALIZED (SELECT partition, position, subject, recorded,
                  coalesce(body, logged_body(partition, position)) AS body FROM recent)")
        .add(order)
        .add("LIMIT {} OFFSET {}) SELECT", query.size(), query.skipped())
        .add(timeline_columns())
        .add("FROM page")
        .add(order);
    const pg::Transaction one_state(db, pg::Transaction::snapshot);
    const auto total = db.run(recent.add("SELECT count(*) FROM recent")).one<std::int64_t>();
    return Page<TimelineEvent>::of(db.run(select).all<TimelineEvent>(), query, total);
}

}  // namespace posada::queries
