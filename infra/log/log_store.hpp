#pragma once

#include "events/event_log.hpp"

namespace posada {

/// The next events of a partition, in whole commands; none once it has come to where the partition ended at first.
using Batches = std::function<Result<std::vector<Entry>>()>;

/// Either end of a copy: a topic, a table or a file.
class LogStore {
public:
    virtual ~LogStore() = default;

    [[nodiscard]] virtual int partitions() const = 0;
    virtual Result<Batches> read(Partition partition) = 0;
    /// Whole commands, whose positions go on from the partition's end.
    virtual Result<> append(Partition partition, std::span<const Entry> entries) = 0;
    /// Where a reader stands before the command at that position.
    virtual Result<Bookmark> bookmark_at(Partition /*partition*/, Position position) {
        return Bookmark::in_plain_log(position);
    }
};

}  // namespace posada
