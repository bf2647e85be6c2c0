#include <map>

#include "cli/log/copy.hpp"
#include "cli/log/transfer.hpp"
#include "events/codec.hpp"
#include "infra/vault/guest_index.hpp"

namespace posada::cli {
namespace {

struct PlacedEvent {
    Uuid id;
    Uuid subject;
    Version version;
    Partition old_partition = 0;
    Position old_position;
    Partition partition = 0;
    Position position;
};
BOOST_DESCRIBE_STRUCT(PlacedEvent, (), (id, subject, version, old_partition, old_position, partition, position))

/// Fills the temporary table `placed` with each event's old and new position, and returns the end of the new log.
Result<LogPoint> place_events(pg::Connection& db, LogStore& source, int partitions) {
    db.script(R"(CREATE TEMPORARY TABLE placed (
                     id uuid, subject uuid, version int, old_partition int, old_position bigint,
                     partition int, position bigint) ON COMMIT DROP)");
    LogPoint end;
    std::vector<PlacedEvent> rows;
    TRY(for_each_command(source, partitions, [&](const CommandEvents& command) -> Result<> {
        for (auto old_position = command.from_position; const auto& entry : command.entries) {
            const auto event = TRY(decode(entry.body));
            rows.push_back({.id = event.id,
                            .subject = subject_of(event.fact),
                            .version = event.version,
                            .old_partition = command.from,
                            .old_position = old_position++,
                            .partition = command.to,
                            .position = entry.position});
            end.advance_to(command.to, entry.position + 1);
        }
        if (rows.size() >= 10'000) db.copy("placed", std::exchange(rows, {}));
        return {};
    }));
    db.copy("placed", rows);
    db.script("ANALYZE placed");
    return end;
}

/// Moves each of the vault's checkpoints to the first event that its projection had not seen. Where partitions were
/// merged, the projection then sees some events again, and finds their mail and deliveries already queued.
Result<> translate_checkpoints(pg::Connection& db, LogStore& target, const LogPoint& end, bool same_positions) {
    for (const auto& projection : db.run("SELECT DISTINCT projection FROM vault.checkpoints").all<std::string>()) {
        const auto rows = db.run(R"(
            SELECT p.partition, min(p.position) FROM placed p
            LEFT JOIN vault.checkpoints c ON c.projection = $1 AND c.partition = p.old_partition
            WHERE $2 AND p.old_position >= coalesce(c.position, 0) GROUP BY p.partition)",
                                 projection, same_positions);
        std::map<Partition, Position> first_unseen;
        for (std::size_t row = 0; row < rows.size(); ++row) {
            first_unseen[rows.get<Partition>(row, 0)] = rows.get<Position>(row, 1);
        }
        db.run("DELETE FROM vault.checkpoints WHERE projection = $1", projection);
        for (Partition partition = 0; partition < target.partitions(); ++partition) {
            const auto position = first_unseen.try_emplace(partition, end.at(partition)).first->second;
            const auto bookmark = TRY(target.bookmark_at(partition, position));
            db.run("INSERT INTO vault.checkpoints VALUES ($1, $2, $3, $4)", projection, partition, position, bookmark);
        }
    }
    return {};
}

}  // namespace

Result<> translate_positions(pg::Connection& db, LogStore& source, LogStore& target, bool same_positions) {
    const auto end = TRY(place_events(db, source, target.partitions()));
    // The index of guests may hold what the new log lacks, so it is made again.
    db.script("TRUNCATE vault.guest_index");
    db.run("DELETE FROM vault.checkpoints WHERE projection = $1", vault::guest_projection);
    TRY(translate_checkpoints(db, target, end, same_positions));
    // A vault that is newer than the restored log has queued mail and deliveries for events that no longer exist.
    db.script(R"(
        DELETE FROM vault.deliveries d WHERE NOT EXISTS (SELECT FROM placed p WHERE p.id = d.event_id);
        DELETE FROM vault.mail m
        WHERE NOT EXISTS (SELECT FROM placed p WHERE p.subject = m.reservation_id AND p.version = m.version);
        UPDATE vault.deliveries d SET partition = p.partition, position = p.position FROM placed p
        WHERE p.id = d.event_id AND (d.partition, d.position) <> (p.partition, p.position);
        DELETE FROM vault.projection_stops)");
    db.run("UPDATE vault.imports SET position = $1 WHERE position IS NOT NULL", end);
    const auto caches =
        db.run("SELECT nspname FROM pg_namespace WHERE nspname ~ '^read_v[0-9]' OR nspname = 'snapshots'");
    for (const auto& schema : caches.all<std::string>()) {
        db.script(fmt::format("DROP SCHEMA {} CASCADE", pg::quote_name(schema)));
    }
    return {};
}

}  // namespace posada::cli
