#include "infra/log/runs.hpp"

#include <algorithm>

#include "domain/unicode.hpp"

namespace posada {
namespace {

/// A longer run compresses little better, and reading one event means unpacking all of its run.
constexpr std::size_t max_run = 32;

/// Adds the next `count` events to `entries`, which begin at `first`. There may be fewer at the log's end.
Result<> add_events(pg::Connection& db, const RunsTable& table, Position first, std::int64_t count,
                    std::vector<Entry>& entries) {
    const auto from = first + std::ssize(entries);
    const auto rows = db.run(fmt::format(R"(SELECT position, earlier || remaining, bodies FROM {}.runs
                                            WHERE partition = $1 AND position >= $2 AND position < $3 ORDER BY position)",
                                         table.schema),
                             table.partition, from, from + count + std::int64_t{max_run} - 1);
    for (std::size_t row = 0; row < rows.size(); ++row) {
        const auto remaining = rows.get<std::vector<int>>(row, 1);
        const auto bodies = split(rows.cell(row, 2).value(), '\n');
        auto position = rows.get<Position>(row, 0) - std::ssize(remaining) + 1;
        for (std::size_t i = 0; i < remaining.size() && position < from + count; ++i, ++position) {
            if (position < from) continue;
            if (position != first + std::ssize(entries) || bodies.size() != remaining.size()) {
                return refuse(Code::unavailable, fmt::format("the log lacks an event at or after {}", from));
            }
            entries.push_back({.position = position, .remaining = remaining[i], .body = std::string(bodies[i])});
        }
    }
    return {};
}

}  // namespace

Result<std::vector<Entry>> RunsTable::read(pg::Connection& db, Position from, std::size_t max) const {
    std::vector<Entry> entries;
    TRY(add_events(db, *this, from, static_cast<std::int64_t>(max), entries));
    if (!entries.empty() && entries.back().remaining > 0)
        TRY(add_events(db, *this, from, entries.back().remaining, entries));
    return entries;
}

bool RunsTable::append(pg::Connection& db, std::int64_t epoch, Position next, std::span<const Entry> entries) const {
    std::vector<Position> positions;
    std::vector<int> remaining;
    std::vector<pg::Cell> earlier;
    // JSON holds neither a line break nor a record separator. An array of the runs would need escaping.
    std::string bodies;
    bodies.reserve(entries.size() * 1024);
    for (std::size_t start = 0; start < entries.size(); start += max_run) {
        std::vector<int> counts;
        for (const auto& entry : entries.subspan(start, std::min(max_run, entries.size() - start))) {
            if (!bodies.empty()) bodies += counts.empty() ? '\x1E' : '\n';
            bodies += entry.body;
            counts.push_back(entry.remaining);
        }
        positions.push_back(next + static_cast<std::int64_t>(start + counts.size()) - 1);
        remaining.push_back(counts.back());
        counts.pop_back();
        earlier.push_back(counts.empty() ? std::nullopt : pg::to_sql(counts));
    }
    const auto statement = fmt::format(R"(
        WITH head AS (UPDATE {0}.partitions SET next_position = $4
                      WHERE partition = $1 AND epoch = $2 AND next_position = $3 RETURNING partition)
        INSERT INTO {0}.runs SELECT head.partition, position, remaining, bodies, earlier::int[]
        FROM head, unnest($5::bigint[], $6::int[], string_to_array($7, E'\x1E'), $8::text[])
                   AS run (position, remaining, bodies, earlier))",
                                       schema);
    return db.run(statement, partition, epoch, next, next + std::ssize(entries), positions, remaining, bodies, earlier)
               .affected() > 0;
}

}  // namespace posada
