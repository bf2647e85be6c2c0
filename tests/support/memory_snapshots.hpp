#pragma once

#include <vector>

#include "events/snapshot_store.hpp"

namespace posada::test {

using SnapshotParts = std::vector<std::string>;

inline NextPart one_by_one(SnapshotParts parts) {
    return [parts = std::move(parts), next = std::size_t{0}]() mutable {
        return next < parts.size() ? std::optional(parts[next++]) : std::nullopt;
    };
}

/// Keeps the snapshots of one partition in memory.
struct MemorySnapshots : SnapshotStore {
    NextPart load(Partition /*partition*/) override { return one_by_one(latest); }
    void save(Partition /*partition*/, SnapshotPart part) override {
        if (part.is_first) unfinished.clear();
        unfinished.push_back(std::move(part.bytes));
        if (part.is_last) latest = unfinished;
    }
    bool is_broken(Partition /*partition*/) override { return false; }
    bool has_room() override { return !full; }

    SnapshotParts latest;
    SnapshotParts unfinished;
    bool full = false;
};

}  // namespace posada::test
