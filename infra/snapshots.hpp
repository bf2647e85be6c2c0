#pragma once

#include <map>
#include <mutex>

#include "events/snapshot_store.hpp"
#include "infra/background.hpp"
#include "infra/postgres/connection.hpp"

namespace posada {

/// Snapshots in the PostgreSQL schema `snapshots`, where every node finds them. It may be dropped at any time.
class StoredSnapshots final : public SnapshotStore {
public:
    /// `log_identity` goes into each checksum, so that a snapshot of another log counts as damaged.
    StoredSnapshots(std::string database_url, std::string log_identity);
    /// Stores those that wait, for a few seconds at most.
    ~StoredSnapshots() override;

    std::optional<std::string> load(Partition partition) override;
    void save(Partition partition, std::string snapshot) override;

private:
    using Deadline = std::chrono::steady_clock::time_point;

    /// False if none waits.
    bool store_next();
    void store(Partition partition, std::string_view snapshot) const;
    [[nodiscard]] std::string checksum(Partition partition, std::string_view snapshot) const;

    std::string database_url_;
    std::string log_identity_;
    std::atomic<Deadline> give_up_at_ = Deadline::max();
    std::mutex mutex_;
    /// Only the latest of each partition.
    std::map<Partition, std::string> waiting_;
    std::optional<Background> thread_;
};

}  // namespace posada
