#pragma once

#include <optional>
#include <string>

#include "domain/position.hpp"

namespace posada {

/// Where writers leave their state for whoever takes the partition next. It is only a cache, so nothing here fails.
class SnapshotStore {
public:
    virtual ~SnapshotStore() = default;

    /// The latest that was saved, if it is whole and can be had.
    virtual std::optional<std::string> load(Partition partition) = 0;
    /// Does not wait until it is stored.
    virtual void save(Partition partition, std::string snapshot) = 0;
};

}  // namespace posada
