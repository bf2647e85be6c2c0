#pragma once

#include <deque>
#include <map>
#include <mutex>
#include <set>

#include "events/snapshot_store.hpp"
#include "infra/background_task.hpp"
#include "infra/postgres/connection.hpp"

namespace posada {

/// Stores snapshots in the PostgreSQL schema `snapshots`, which all nodes share. The schema may be dropped at any time.
class StoredSnapshots final : public SnapshotStore {
public:
    /// `log_identity` goes into each checksum, so that a snapshot of another log counts as damaged.
    StoredSnapshots(std::string database_url, std::string log_identity);
    /// Stores the parts that are still queued, for a few seconds at most.
    ~StoredSnapshots() override;

    NextPart load(Partition partition) override;
    void save(Partition partition, SnapshotPart part) override;
    [[nodiscard]] bool is_broken(Partition partition) override;
    [[nodiscard]] bool has_room() override;

private:
    using Deadline = std::chrono::steady_clock::time_point;

    /// How far the storing or loading of one snapshot has got.
    struct Progress {
        /// Adds a part. Each checksum is seeded with the previous one, so it also covers the parts' order.
        void add(std::string_view bytes);

        std::int64_t snapshot = 0;
        int parts = 0;
        std::uint64_t checksum = 0;
    };
    class Download;

    /// Stores the next queued part. Returns false if the queue is empty or the shutdown timeout has passed.
    bool store_next();
    void store(Partition partition, const SnapshotPart& part);
    void begin_upload(Partition partition);
    pg::Connection& connection();
    [[nodiscard]] std::uint64_t first_checksum(Partition partition) const;

    std::string database_url_;
    std::string log_identity_;
    std::atomic<Deadline> give_up_at_ = Deadline::max();
    std::mutex mutex_;
    /// The queue of parts to store. It holds only the latest snapshot of each partition.
    std::deque<std::pair<Partition, SnapshotPart>> waiting_;
    std::set<Partition> broken_;
    /// Only the storing thread uses these two. The connection is closed while the snapshots are whole.
    std::map<Partition, Progress> uploads_;
    std::optional<pg::Connection> db_;
    std::optional<BackgroundTask> thread_;
};

}  // namespace posada
