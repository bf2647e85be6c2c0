#include "workflows/history/replay.hpp"

#include <algorithm>

#include "infra/postgres/planning.hpp"
#include "projections/read_models.hpp"
#include "projections/runner/log_walk.hpp"
#include "workflows/history/time_cut.hpp"

namespace posada::workflows {
namespace {

Result<> check_replay_schema_name(std::string_view name) {
    const bool plain = !name.empty() && name.size() <= 63 && name.front() > '9' &&
                       name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") == std::string_view::npos;
    if (!plain) return invalid("--into", "must be up to 63 of a-z, 0-9 and _, and not start with a digit");
    const bool reserved = name == "vault" || name == "log" || name == "snapshots" || name == "log_draft" ||
                          name.starts_with("log_until_") || name == "public" || name == "information_schema" ||
                          name.starts_with("pg_") || name.starts_with("read_v");
    if (reserved) return invalid("--into", fmt::format("must be a schema of your own, which {} is not", name));
    return {};
}

/// Creates or empties the read models in the schema, and puts it first in the search path. An SQL comment marks
/// Posada's tables, to tell them from the analyst's own.
Result<> clear_for_replay(pg::Connection& db, const std::string& schema) {
    const auto mark = fmt::format("Made by posada replay, like {}", projections::live_schema);
    const auto quoted = pg::quote_name(schema);
    db.run("SELECT pg_advisory_xact_lock(hashtext($1))", schema);
    const auto found =
        db.run("SELECT obj_description(oid, 'pg_namespace') FROM pg_namespace WHERE nspname = $1", schema);
    if (!found.empty() && found.one<std::optional<std::string>>() != mark) {
        return invalid("--into", fmt::format("must be new, or made by this release's replay, which {} is not", schema));
    }
    db.script(fmt::format("SET LOCAL search_path = {}; {}", quoted, pg::set_planning(pg::Planning::by_index)));

    constexpr std::string_view tables = R"(SELECT oid::regclass::text FROM pg_class
                                           WHERE relnamespace = $1::text::regnamespace AND relkind = 'r'
                                             AND obj_description(oid, 'pg_class') IS NOT DISTINCT FROM $2)";
    if (!found.empty()) {
        for (const auto& table : db.run(tables, quoted, mark).all<std::string>()) db.script("TRUNCATE " + table);
        return {};
    }
    db.script(fmt::format("CREATE SCHEMA {0}; COMMENT ON SCHEMA {0} IS '{1}'", quoted, mark));
    projections::create_read_models(db);
    for (const auto& table : db.run(tables, quoted, pg::Cell{}).all<std::string>()) {
        db.script(fmt::format("COMMENT ON TABLE {} IS '{}'", table, mark));
    }
    return {};
}

/// Reads every partition, up to `goal` if it is given, and returns the point reached.
Result<LogPoint> walk_partitions(EventLog& log, const std::optional<LogPoint>& goal,
                                 const projections::LogWalk::Handler& handle) {
    LogPoint reached;
    for (Partition partition = 0; partition < log.partitions(); ++partition) {
        projections::LogWalk walk(log, partition);
        TRY(walk.go_to(goal ? goal->at(partition) : projections::LogWalk::the_end, handle));
        reached.advance_to(partition, walk.position());
    }
    return reached;
}

}  // namespace

Result<Replayed> replay(pg::Connection& db, EventLog& log, const ReplayPlan& plan, const ReplayProgress& progress) {
    TRY(check_replay_schema_name(plan.schema));
    pg::Transaction transaction(db);
    TRY(clear_for_replay(db, plan.schema));

    std::int64_t total = 0;
    for (Partition partition = 0; partition < log.partitions(); ++partition)
        total += TRY(log.reader(partition, {})->end()).value;
    const int passes = plan.until ? 2 : 1;
    std::int64_t seen = 0;
    const auto report = [&](projections::Batch batch) {
        seen += std::ssize(batch);
        progress(std::min(seen / passes, total), total);
    };

    std::optional<TimeCut> cut;
    std::optional<LogPoint> surveyed;
    if (plan.until) {
        cut.emplace(*plan.until);
        surveyed = TRY(walk_partitions(log, std::nullopt, [&](projections::Batch batch) {
            for (const auto& logged : batch) cut->survey(logged.event);
            report(batch);
        }));
        cut->settle();
    }

    Replayed done;
    TRY(walk_partitions(log, surveyed, [&](std::span<projections::LoggedEvent> batch) {
        std::vector<projections::LoggedEvent> admitted;
        for (auto& logged : batch) {
            // Copy the body, so that an analyst's schema is self-contained and survives a move of the log.
            logged.body_is_in_log = false;
            if (!cut || cut->admit(logged.event)) admitted.push_back(std::move(logged));
        }
        projections::project_read_models(db, admitted);
        done.events_read += std::ssize(batch);
        done.events_applied += std::ssize(admitted);
        report(batch);
    }));
    projections::index_read_models(db);
    transaction.commit();
    return done;
}

}  // namespace posada::workflows
