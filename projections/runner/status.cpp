#include "projections/runner/status.hpp"

#include <algorithm>
#include <map>

#include "infra/logging.hpp"
#include "infra/postgres/migrate.hpp"
#include "projections/read_models.hpp"

namespace posada::projections {
namespace {

struct CheckpointRow {
    std::string projection;
    Partition partition = 0;
    Position position;
    std::optional<std::string> error;
};
BOOST_DESCRIBE_STRUCT(CheckpointRow, (), (projection, partition, position, error))

/// Reads the schema's checkpoints, with any recorded errors. Returns nothing if it has no checkpoints table.
std::optional<std::vector<CheckpointRow>> checkpoint_rows(pg::Connection& db, const std::string& schema) {
    if (!pg::table_exists(db, schema, "checkpoints")) return std::nullopt;
    try {
        return db
            .run(fmt::format(R"(SELECT projection, partition, position, error FROM {}.checkpoints
                                LEFT JOIN (SELECT * FROM vault.projection_stops WHERE schema = $1) stops
                                USING (projection, partition, position))",
                             pg::quote_name(schema)),
                 schema)
            .all<CheckpointRow>();
    } catch (const pg::Error&) {
        // A rebuild's schema can be renamed to the live one at any moment.
        if (pg::table_exists(db, schema, "checkpoints")) throw;
        return std::nullopt;
    }
}

ProjectionStatus summed_up(const std::string& name, const std::vector<CheckpointRow>& rows, const LogPoint& log_end,
                           int partitions) {
    ProjectionStatus status{.name = name};
    for (Partition partition = 0; partition < partitions; ++partition) {
        const auto row = std::ranges::find(rows, partition, &CheckpointRow::partition);
        const auto stored = row != rows.end() ? *row : CheckpointRow{};
        const auto lag = std::max<std::int64_t>(0, log_end.at(partition) - stored.position);
        status.partitions.push_back(
            {.partition = partition, .position = stored.position, .lag = lag, .error = stored.error});
        status.lag += lag;
        if (lag > 0) status.state = std::max(status.state, ProjectionState::behind);
        if (stored.error) status.state = ProjectionState::stopped;
    }
    return status;
}

void write_stop_note(pg::Connection& db, const pg::Sql& statement) {
    try {
        db.run(statement);
    } catch (const std::exception& error) {
        logging::warn("a projection's state could not be noted: {}", error.what());
    }
}

}  // namespace

std::vector<ProjectionStatus> projection_statuses(pg::Connection& db, const LogPoint& log_end, int partitions) {
    const std::vector<CheckpointRow> none;
    const ReadModels live(std::string(live_schema), partitions);
    std::vector all{summed_up(live.name(), checkpoint_rows(db, live.schema()).value_or(none), log_end, partitions)};
    if (const auto rows = checkpoint_rows(db, rebuild_schema())) {
        all.emplace_back(summed_up(live.name(), *rows, log_end, partitions)).rebuilding = true;
    }

    std::map<std::string, std::vector<CheckpointRow>> in_vault;
    for (const auto& row : checkpoint_rows(db, "vault").value_or(none)) in_vault[row.projection].push_back(row);
    all.reserve(all.size() + in_vault.size());
    for (const auto& [name, rows] : in_vault) {
        auto status = summed_up(name, rows, log_end, partitions);
        if (name != mail_projection || status.state == ProjectionState::stopped) all.push_back(std::move(status));
    }
    return all;
}

std::int64_t events_waiting_for_mail(pg::Connection& db, const LogPoint& log_end, int partitions) {
    auto rows = checkpoint_rows(db, "vault").value_or(std::vector<CheckpointRow>{});
    std::erase_if(rows, [](const CheckpointRow& row) { return row.projection != mail_projection; });
    return summed_up("", rows, log_end, partitions).lag;
}

void record_stop(pg::Connection& db, const Projection& projection, Partition partition, Position position,
                 std::string_view error) {
    write_stop_note(db, pg::Sql(R"(INSERT INTO vault.projection_stops VALUES ({}, {}, {}, {}, left({}, 1000))
                                   ON CONFLICT (schema, projection, partition)
                                   DO UPDATE SET position = excluded.position, error = excluded.error)",
                                projection.schema(), projection.name(), partition, position, error));
}

void clear_stop(pg::Connection& db, const Projection& projection, Partition partition) {
    write_stop_note(db,
                    pg::Sql("DELETE FROM vault.projection_stops WHERE (schema, projection, partition) = ({}, {}, {})",
                            projection.schema(), projection.name(), partition));
}

}  // namespace posada::projections
