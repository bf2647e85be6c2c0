#include "infra/snapshots.hpp"

#include <xxhash.h>

#include "infra/logging.hpp"
#include "infra/postgres/migrate.hpp"

namespace posada {
namespace {

constexpr std::size_t snapshot_part_bytes = std::size_t{1} << 20U;
constexpr std::chrono::seconds max_time_for_last_snapshots{4};
/// A node that hangs half-way through must not hold up the others.
constexpr const char* snapshot_session =
    "SET statement_timeout = '10s'; SET idle_in_transaction_session_timeout = '10s'; SET synchronous_commit = off";

void make_snapshot_table(pg::Connection& db) {
    db.script(R"(BEGIN;
                 SELECT pg_advisory_xact_lock(hashtext('posada snapshots'));
                 CREATE SCHEMA IF NOT EXISTS snapshots;
                 CREATE TABLE IF NOT EXISTS snapshots.parts (
                     partition int, part int, checksum text NOT NULL, bytes bytea NOT NULL, PRIMARY KEY (partition, part));
                 ALTER TABLE snapshots.parts ALTER bytes SET STORAGE EXTERNAL;
                 COMMIT)");
}

}  // namespace

StoredSnapshots::StoredSnapshots(std::string database_url, std::string log_identity)
    : database_url_(std::move(database_url)), log_identity_(std::move(log_identity)) {
    thread_.emplace("storing snapshots", [this] { return Background::Pause(store_next() ? 0 : 60'000); });
}

StoredSnapshots::~StoredSnapshots() {  // NOLINT(bugprone-exception-escape): only if memory has run out
    give_up_at_ = std::chrono::steady_clock::now() + max_time_for_last_snapshots;
    thread_.reset();
    while (store_next()) {
    }
}

std::optional<std::string> StoredSnapshots::load(Partition partition) {
    try {
        pg::Connection db(database_url_, snapshot_session);
        if (!pg::table_exists(db, "snapshots", "parts")) return std::nullopt;
        const pg::Transaction one_state(db, pg::Transaction::snapshot);
        const auto parts =
            db.run("SELECT part, checksum FROM snapshots.parts WHERE partition = $1 ORDER BY part", partition);
        if (parts.empty()) return std::nullopt;

        std::string snapshot;
        snapshot.reserve(parts.size() * snapshot_part_bytes);
        for (const int part : parts.all<int>()) {
            snapshot += db.run("SELECT bytes FROM snapshots.parts WHERE partition = $1 AND part = $2", partition, part)
                            .one<pg::Bytes>()
                            .bytes;
        }
        if (checksum(partition, snapshot) == parts.get<std::string>(0, 1)) return snapshot;
        logging::warn("the snapshot of partition {} is damaged, so the log is replayed instead", partition);
    } catch (const std::exception& error) {
        logging::warn("the snapshot of partition {} cannot be had: {}", partition, error.what());
    }
    return std::nullopt;
}

void StoredSnapshots::save(Partition partition, std::string snapshot) {
    const std::scoped_lock lock(mutex_);
    waiting_[partition] = std::move(snapshot);
    if (thread_) thread_->wake();
}

bool StoredSnapshots::store_next() {
    std::unique_lock lock(mutex_);
    if (waiting_.empty() || std::chrono::steady_clock::now() > give_up_at_.load()) return false;
    const auto next = waiting_.extract(waiting_.begin());
    lock.unlock();
    try {
        store(next.key(), next.mapped());
    } catch (const std::exception& error) {
        logging::warn("a snapshot of partition {} was not stored: {}", next.key(), error.what());
    }
    return true;
}

void StoredSnapshots::store(Partition partition, std::string_view snapshot) const {
    pg::Connection db(database_url_, snapshot_session);
    if (!pg::table_exists(db, "snapshots", "parts")) make_snapshot_table(db);
    const auto sum = checksum(partition, snapshot);

    pg::Transaction transaction(db);
    db.run("DELETE FROM snapshots.parts WHERE partition = $1", partition);
    for (std::size_t part = 0; part * snapshot_part_bytes < snapshot.size(); ++part) {
        if (std::chrono::steady_clock::now() > give_up_at_.load()) return;
        const pg::Bytes bytes{std::string(snapshot.substr(part * snapshot_part_bytes, snapshot_part_bytes))};
        db.run("INSERT INTO snapshots.parts VALUES ($1, $2, $3, $4)", partition, part, sum, bytes);
    }
    transaction.commit();
}

std::string StoredSnapshots::checksum(Partition partition, std::string_view snapshot) const {
    const auto seed =
        XXH3_64bits_withSeed(log_identity_.data(), log_identity_.size(), static_cast<unsigned>(partition));
    return fmt::format("{:016x}", XXH3_64bits_withSeed(snapshot.begin(), snapshot.size(), seed));
}

}  // namespace posada
