#include "infra/stored_stays.hpp"

#include "infra/logging.hpp"
#include "infra/postgres/migrate.hpp"
#include "infra/postgres/planning.hpp"

namespace posada {
namespace {

struct StayRow {
    Partition partition = 0;
    Uuid id;
    Position position;
    pg::Bytes bytes;
};
BOOST_DESCRIBE_STRUCT(StayRow, (), (partition, id, position, bytes))

/// A stay has a row for each time that it was archived, because a writer that starts from an older snapshot needs it as
/// it was then.
constexpr const char* archive_tables = R"(
    SELECT pg_advisory_xact_lock(hashtext('posada snapshots'));
    CREATE SCHEMA IF NOT EXISTS snapshots;
    DROP TABLE IF EXISTS snapshots.stays, snapshots.receipts;
    CREATE TABLE snapshots.stays (partition int NOT NULL, id uuid NOT NULL, position bigint NOT NULL, bytes bytea NOT NULL);
    CREATE INDEX ON snapshots.stays (id);
    CREATE TABLE snapshots.receipts (receipt bigint PRIMARY KEY, partition int NOT NULL))";

std::unexpected<Problem> archive_lost() {
    return refuse(Code::not_found, "the archive of finished stays has been dropped or has gone back in time");
}

Result<> check_receipt(pg::Connection& db, Receipt receipt) {
    if (db.run("SELECT FROM snapshots.receipts WHERE receipt = $1", receipt).empty()) return archive_lost();
    return {};
}

std::unexpected<Problem> archive_failure(const pg::Error& error) {
    return error.is_missing_table() ? archive_lost() : refuse(Code::unavailable, error.what());
}

void start_anew(pg::Connection& db, Partition partition) {
    db.run("SELECT pg_advisory_xact_lock(hashtext('posada snapshots'))");
    if (!pg::table_exists(db, "snapshots", "stays") || !pg::table_exists(db, "snapshots", "receipts"))
        db.script(archive_tables);
    db.run("DELETE FROM snapshots.receipts WHERE partition = $1", partition);
    db.run("DELETE FROM snapshots.stays WHERE partition = $1", partition);
}

}  // namespace

StoredStays::StoredStays(const std::string& database_url)
    : db_(database_url,
          pg::set_planning(pg::Planning::by_index) +
              "; SET synchronous_commit = off; SET lock_timeout = '2s'; SET idle_in_transaction_session_timeout = "
              "'10s'",
          4) {}

std::future<Result<>> StoredStays::store(ArchiveMark mark, Receipt next, std::vector<ArchivedStay> stays) {
    return std::async(std::launch::async, [this, mark, next, stays = std::move(stays)]() -> Result<> {
        try {
            return write(mark, next, stays);
        } catch (const pg::Error& error) {
            if (!error.is_transient()) logging::warn("finished stays were not archived: {}", error.what());
            return archive_failure(error);
        }
    });
}

Result<> StoredStays::write(ArchiveMark mark, Receipt next, const std::vector<ArchivedStay>& stays) {
    std::vector<StayRow> rows;
    rows.reserve(stays.size());
    for (const auto& [id, bytes] : stays)
        rows.push_back({.partition = mark.partition, .id = id, .position = mark.position, .bytes = {bytes}});

    const auto db = db_.lease(pg::Pool::Priority::low);
    pg::Transaction transaction(*db);
    db->run("SELECT pg_advisory_xact_lock(hashtext('posada archive'), $1)", mark.partition);
    if (mark.receipt == 0) {
        start_anew(*db, mark.partition);
    } else {
        TRY(check_receipt(*db, mark.receipt));
    }
    db->copy("snapshots.stays", rows);
    db->run("INSERT INTO snapshots.receipts VALUES ($1, $2)", next, mark.partition);
    transaction.commit();
    return {};
}

Result<std::vector<ArchivedStay>> StoredStays::find(ArchiveMark mark, const std::vector<Uuid>& ids) {
    try {
        const auto db = db_.lease();
        const auto rows = db->run(R"(SELECT DISTINCT ON (id) id, bytes FROM snapshots.stays
                                     WHERE id = ANY($1::uuid[]) AND position <= $2 ORDER BY id, position DESC)",
                                  ids, mark.position);
        // The receipt is checked afterwards, so that it vouches for the rows.
        TRY(check_receipt(*db, mark.receipt));
        std::vector<ArchivedStay> stays;
        stays.reserve(rows.size());
        for (std::size_t row = 0; row < rows.size(); ++row)
            stays.push_back({.id = rows.get<Uuid>(row, 0), .bytes = rows.get<pg::Bytes>(row, 1).bytes});
        return stays;
    } catch (const pg::Error& error) {
        return archive_failure(error);
    }
}

}  // namespace posada
