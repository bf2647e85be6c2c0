#pragma once

#include <functional>
#include <optional>
#include <string>

#include "domain/position.hpp"

namespace posada {

/// One part of a snapshot. A snapshot is nearly as large as a writer's state, so it is saved and loaded in parts to
/// avoid holding both in memory. Once it is whole, further parts bring it up to date with only what has changed.
struct SnapshotPart {
    bool is_first = false;
    /// True if the parts so far give a whole state.
    bool is_last = false;
    std::string bytes;
};

/// Each call returns the bytes of a snapshot's next part, or empty if that part is missing or damaged.
using NextPart = std::function<std::optional<std::string>()>;

/// Stores a writer's state for the partition's next writer. It is only a cache, so none of its methods fail.
class SnapshotStore {
public:
    virtual ~SnapshotStore() = default;

    /// Loads the partition's latest snapshot, as far as it is whole.
    virtual NextPart load(Partition partition) = 0;
    /// Queues a part without waiting for it to be stored. A first part discards the partition's unfinished snapshot.
    virtual void save(Partition partition, SnapshotPart part) = 0;
    /// True if a part of the partition's snapshot could not be stored, so that only a first part is of any use.
    [[nodiscard]] virtual bool is_broken(Partition partition) = 0;
    /// False while the queue of parts is full. A writer that can afford to wait saves no more until there is room.
    [[nodiscard]] virtual bool has_room() = 0;
};

}  // namespace posada
