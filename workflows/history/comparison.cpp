#include "workflows/history/comparison.hpp"

#include "domain/unicode.hpp"
#include "projections/read_models.hpp"

namespace posada::workflows {
namespace {

struct ComparedTable {
    std::string name;
    /// The columns of its primary key, separated by commas.
    std::string key;
};
BOOST_DESCRIBE_STRUCT(ComparedTable, (), (name, key))

struct DifferingRow {
    std::string key;
    std::optional<std::string> expected;
    std::optional<std::string> found;
    std::int64_t total = 0;
};
BOOST_DESCRIBE_STRUCT(DifferingRow, (), (key, expected, found, total))

std::string rows_as_text(std::string_view schema, const ComparedTable& table) {
    return fmt::format(R"(SELECT concat_ws(', ', {0}) AS key, row_number() OVER (PARTITION BY {0}) AS copy,
                                 row_to_json(t)::text AS cells FROM {1}.{2} t)",
                       table.key, schema, pg::quote_name(table.name));
}

std::string shown_cell(const json::Value* cell) {
    if (cell == nullptr) return "missing";
    return cell->kind == json::Kind::string ? '"' + quotable(cell->text) + '"' : quotable(json::write(*cell));
}

std::string difference_in(const DifferingRow& row) {
    if (!row.found) return "is missing";
    if (!row.expected) return "should not be there";
    const auto expected = json::parse(*row.expected).value_or(json::Value{});
    const auto found = json::parse(*row.found).value_or(json::Value{});
    std::vector<std::string> columns;
    for (const auto& cell : expected.children) {
        const auto* other = found.find(cell.key);
        if (other != nullptr && *other == cell) continue;
        columns.push_back(fmt::format("{} {} where the log gives {}", cell.key, shown_cell(other), shown_cell(&cell)));
    }
    return columns.empty() ? "differs from what the log gives" : fmt::format("has {}", fmt::join(columns, ", and "));
}

void compare_table(pg::Connection& db, const ComparedTable& table, std::vector<std::string>& differences) {
    const auto live_table = fmt::format("{}.{}", projections::live_schema, pg::quote_name(table.name));
    if (db.run("SELECT to_regclass($1) IS NULL", live_table).one<bool>()) {
        differences.push_back(fmt::format("{}: the table is missing", table.name));
        return;
    }
    const auto rows = db.run(fmt::format(R"(SELECT key, expected.cells, found.cells, count(*) OVER ()
                                            FROM ({}) expected FULL JOIN ({}) found USING (key, copy)
                                            WHERE expected.cells IS DISTINCT FROM found.cells ORDER BY key LIMIT {})",
                                         rows_as_text("pg_temp", table), rows_as_text(projections::live_schema, table),
                                         max_rows_named))
                          .all<DifferingRow>();
    for (const auto& row : rows) {
        differences.push_back(fmt::format("{}: the row ({}) {}", table.name, row.key, difference_in(row)));
    }
    if (!rows.empty() && rows.front().total > max_rows_named) {
        differences.push_back(fmt::format("{}: {} more rows differ", table.name, rows.front().total - max_rows_named));
    }
}

}  // namespace

std::vector<std::string> compare_with_live(pg::Connection& db) {
    const auto tables = db.run(R"(SELECT relname, string_agg(quote_ident(attname), ', ' ORDER BY attnum)
                                  FROM pg_class c JOIN pg_index i ON i.indrelid = c.oid AND i.indisprimary
                                  JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum = ANY(i.indkey)
                                  WHERE relnamespace = pg_my_temp_schema() GROUP BY relname ORDER BY relname)");
    std::vector<std::string> differences;
    for (const auto& table : tables.all<ComparedTable>()) compare_table(db, table, differences);
    compare_table(db, {.name = "event_bodies", .key = "partition, position"}, differences);

    const auto astray =
        db.run(fmt::format("SELECT partition FROM {}.checkpoints WHERE split_part(bookmark, ' ', 1) <> position::text",
                           projections::live_schema));
    for (const auto partition : astray.all<Partition>()) {
        differences.push_back(
            fmt::format("checkpoints: the bookmark of partition {} is not at its position", partition));
    }
    return differences;
}

}  // namespace posada::workflows
