#pragma once

#include <functional>
#include <optional>
#include <string>

#include "domain/position.hpp"

namespace posada {

/// A snapshot is nearly as large as a writer's state, so it travels in parts instead of standing in memory beside it.
struct SnapshotPart {
    bool is_first = false;
    bool is_last = false;
    std::string bytes;
};

/// Gives the bytes of one snapshot's parts in turn, and nothing for one that is missing or damaged.
using NextPart = std::function<std::optional<std::string>()>;

/// Where writers leave their state for whoever takes the partition next. It is only a cache, so nothing here fails.
class SnapshotStore {
public:
    virtual ~SnapshotStore() = default;

    /// The latest that was saved to its end.
    virtual NextPart load(Partition partition) = 0;
    /// Does not wait until it is stored. A first part drops the partition's unfinished snapshot.
    virtual void save(Partition partition, SnapshotPart part) = 0;
    /// False while enough parts wait to be stored. A writer that can wait saves no more until then.
    [[nodiscard]] virtual bool has_room() = 0;
};

}  // namespace posada
