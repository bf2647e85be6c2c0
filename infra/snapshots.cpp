#include "infra/snapshots.hpp"

#include <xxhash.h>

#include <future>
#include <memory>

#include "infra/logging.hpp"
#include "infra/postgres/migrate.hpp"

namespace posada {
namespace {

constexpr std::size_t max_waiting_parts = 4;
constexpr std::chrono::seconds max_time_for_last_snapshots{4};
/// The timeouts keep a node that hangs half-way through from blocking the other nodes.
constexpr const char* snapshot_session =
    "SET statement_timeout = '10s'; SET idle_in_transaction_session_timeout = '10s'; SET synchronous_commit = off";

void make_snapshot_table(pg::Connection& db) {
    db.script(R"(BEGIN;
                 SELECT pg_advisory_xact_lock(hashtext('posada snapshots'));
                 CREATE SCHEMA IF NOT EXISTS snapshots;
                 CREATE SEQUENCE IF NOT EXISTS snapshots.numbers;
                 CREATE TABLE IF NOT EXISTS snapshots.parts (
                     partition int, snapshot bigint, part int, is_last boolean NOT NULL, checksum text NOT NULL,
                     bytes bytea NOT NULL, PRIMARY KEY (partition, snapshot, part));
                 ALTER TABLE snapshots.parts ALTER bytes SET STORAGE EXTERNAL;
                 COMMIT)");
}

struct WholeSnapshot {
    std::int64_t number = 0;
    int parts = 0;
};
BOOST_DESCRIBE_STRUCT(WholeSnapshot, (), (number, parts))

/// The latest snapshot, as far as it is whole. Parts are committed one by one, so its last ones may not count yet.
WholeSnapshot latest_whole_snapshot(pg::Connection& db, Partition partition) {
    return db
        .run(R"(SELECT snapshot, max(part) FILTER (WHERE is_last) + 1 FROM snapshots.parts WHERE partition = $1
                GROUP BY snapshot HAVING bool_or(is_last) AND count(*) = max(part) + 1 ORDER BY snapshot DESC LIMIT 1)",
             partition)
        .first<WholeSnapshot>()
        .value_or(WholeSnapshot{});
}

/// Deletes older snapshots, except the latest complete one. Later snapshots belong to the partition's next writer.
void drop_snapshots_before(pg::Connection& db, Partition partition, std::int64_t snapshot) {
    db.run(R"(DELETE FROM snapshots.parts WHERE partition = $1 AND snapshot < $2 AND snapshot <> $3)", partition,
           snapshot, latest_whole_snapshot(db, partition).number);
}

}  // namespace

void StoredSnapshots::Progress::add(std::string_view bytes) {
    checksum = XXH3_64bits_withSeed(bytes.begin(), bytes.size(), checksum);
    ++parts;
}

/// Reads a snapshot in one transaction, because the previous writer may be replacing it at the same time.
class StoredSnapshots::Download {
public:
    Download(const std::string& database_url, Partition partition, std::uint64_t first_checksum)
        : db_(database_url, snapshot_session), partition_(partition), progress_{.checksum = first_checksum} {
        if (!pg::table_exists(db_, "snapshots", "parts")) return;
        const auto whole = latest_whole_snapshot(db_, partition);
        progress_.snapshot = whole.number;
        whole_parts_ = whole.parts;
    }

    /// Returns the next part, and prefetches the one after it while the caller unpacks this one.
    std::optional<std::string> next() {
        auto part = ahead_.valid() ? ahead_.get() : fetch();
        if (part) ahead_ = std::async(std::launch::async, [this] { return fetch(); });
        return part;
    }

private:
    std::optional<std::string> fetch() {
        if (progress_.parts == whole_parts_) return std::nullopt;
        const auto found = db_.run_binary(
            "SELECT bytes, checksum FROM snapshots.parts WHERE (partition, snapshot, part) = ($1, $2, $3)", partition_,
            progress_.snapshot, progress_.parts);
        if (found.empty()) return std::nullopt;
        auto bytes = found.one<std::string>();
        progress_.add(bytes);
        if (found.get<std::string>(0, 1) != std::to_string(progress_.checksum))
            throw std::runtime_error("it is damaged");
        return bytes;
    }

    pg::Connection db_;
    pg::Transaction one_state_{db_, pg::Transaction::snapshot};
    Partition partition_;
    int whole_parts_ = 0;
    Progress progress_;
    std::future<std::optional<std::string>> ahead_;
};

StoredSnapshots::StoredSnapshots(std::string database_url, std::string log_identity)
    : database_url_(std::move(database_url)), log_identity_(std::move(log_identity)) {
    thread_.emplace("storing snapshots", [this] { return BackgroundTask::Pause(store_next() ? 0 : 60'000); });
}

StoredSnapshots::~StoredSnapshots() {  // NOLINT(bugprone-exception-escape): only if memory has run out
    give_up_at_ = std::chrono::steady_clock::now() + max_time_for_last_snapshots;
    thread_.reset();
    while (store_next()) {
    }
}

NextPart StoredSnapshots::load(Partition partition) {
    return [this, partition, download = std::shared_ptr<Download>()]() mutable -> std::optional<std::string> {
        try {
            if (!download) download = std::make_shared<Download>(database_url_, partition, first_checksum(partition));
            return download->next();
        } catch (const std::exception& error) {
            logging::warn("partition {} is replayed without its snapshot: {}", partition, error.what());
            return std::nullopt;
        }
    };
}

void StoredSnapshots::save(Partition partition, SnapshotPart part) {
    const std::scoped_lock lock(mutex_);
    if (part.is_first) {
        std::erase_if(waiting_, [&](const auto& earlier) { return earlier.first == partition; });
        broken_.erase(partition);
    }
    waiting_.emplace_back(partition, std::move(part));
    if (thread_) thread_->wake();
}

bool StoredSnapshots::is_broken(Partition partition) {
    const std::scoped_lock lock(mutex_);
    return broken_.contains(partition);
}

bool StoredSnapshots::has_room() {
    const std::scoped_lock lock(mutex_);
    return waiting_.size() < max_waiting_parts;
}

bool StoredSnapshots::store_next() {
    std::unique_lock lock(mutex_);
    if (waiting_.empty() || std::chrono::steady_clock::now() > give_up_at_.load()) return false;
    auto [partition, part] = std::move(waiting_.front());
    waiting_.pop_front();
    lock.unlock();
    try {
        store(partition, part);
    } catch (const std::exception& error) {
        logging::warn("a snapshot of partition {} was not stored: {}", partition, error.what());
        uploads_.erase(partition);
        lock.lock();
        broken_.insert(partition);
    }
    if (part.is_last) db_.reset();
    return true;
}

void StoredSnapshots::store(Partition partition, const SnapshotPart& part) {
    if (part.is_first) begin_upload(partition);
    const auto upload = uploads_.find(partition);
    if (upload == uploads_.end()) return;  // an earlier part has failed

    auto& db = connection();
    auto& progress = upload->second;
    progress.add(part.bytes);
    const auto stored = db.run_binary(R"(
        INSERT INTO snapshots.parts SELECT $1::int, $2::bigint, $3::int, $4::boolean, $5::text, $6::bytea
        WHERE $3 = 0 OR EXISTS (SELECT FROM snapshots.parts WHERE (partition, snapshot, part) = ($1, $2, $3 - 1)))",
                                      partition, progress.snapshot, progress.parts - 1, part.is_last,
                                      std::to_string(progress.checksum), part.bytes);
    if (stored.affected() == 0) throw std::runtime_error("its earlier parts are gone");
    if (part.is_first || part.is_last) drop_snapshots_before(db, partition, progress.snapshot);
}

void StoredSnapshots::begin_upload(Partition partition) {
    auto& db = connection();
    if (!pg::table_exists(db, "snapshots", "parts")) make_snapshot_table(db);
    uploads_[partition] = {.snapshot = db.run("SELECT nextval('snapshots.numbers')").one<std::int64_t>(),
                           .checksum = first_checksum(partition)};
}

pg::Connection& StoredSnapshots::connection() {
    return db_ && db_->usable() ? *db_ : db_.emplace(database_url_, snapshot_session);
}

std::uint64_t StoredSnapshots::first_checksum(Partition partition) const {
    return XXH3_64bits_withSeed(log_identity_.data(), log_identity_.size(), static_cast<unsigned>(partition));
}

}  // namespace posada
