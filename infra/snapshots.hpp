#pragma once

#include <deque>
#include <map>
#include <mutex>

#include "events/snapshot_store.hpp"
#include "infra/background_task.hpp"
#include "infra/postgres/connection.hpp"

namespace posada {

/// Snapshots in the PostgreSQL schema `snapshots`, where every node finds them. It may be dropped at any time.
class StoredSnapshots final : public SnapshotStore {
public:
    /// `log_identity` goes into each checksum, so that a snapshot of another log counts as damaged.
    StoredSnapshots(std::string database_url, std::string log_identity);
    /// Stores those that wait, for a few seconds at most.
    ~StoredSnapshots() override;

    NextPart load(Partition partition) override;
    void save(Partition partition, SnapshotPart part) override;
    [[nodiscard]] bool has_room() override;

private:
    using Deadline = std::chrono::steady_clock::time_point;

    /// How far the storing or loading of one snapshot has got.
    struct Progress {
        /// Takes a part in. Each checksum is seeded with the one before, so it also covers the parts' order.
        void add(std::string_view bytes);

        std::int64_t snapshot = 0;
        int parts = 0;
        std::uint64_t checksum = 0;
    };
    class Download;

    /// False if none waits.
    bool store_next();
    void store(Partition partition, SnapshotPart part);
    void begin_upload(Partition partition);
    pg::Connection& connection();
    [[nodiscard]] std::uint64_t first_checksum(Partition partition) const;

    std::string database_url_;
    std::string log_identity_;
    std::atomic<Deadline> give_up_at_ = Deadline::max();
    std::mutex mutex_;
    /// Only of the latest snapshot of each partition.
    std::deque<std::pair<Partition, SnapshotPart>> waiting_;
    /// These two are the storing thread's. It is connected only while there are uploads.
    std::map<Partition, Progress> uploads_;
    std::optional<pg::Connection> db_;
    std::optional<BackgroundTask> thread_;
};

}  // namespace posada
