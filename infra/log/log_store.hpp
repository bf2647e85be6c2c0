#pragma once

#include "events/event_log.hpp"

namespace posada {

/// Each call returns a partition's next events, in whole commands. It returns none after reaching the end that the
/// partition had when reading began.
using Batches = std::function<Result<std::vector<Entry>>()>;

/// The source or target of a log copy: a topic, a table or a file.
class LogStore {
public:
    virtual ~LogStore() = default;

    [[nodiscard]] virtual int partitions() const = 0;
    virtual Result<Batches> read(Partition partition) = 0;
    /// Appends whole commands. Their positions must continue from the partition's end.
    virtual Result<> append(Partition partition, std::span<const Entry> entries) = 0;
    /// The bookmark just before the command that starts at that position.
    virtual Result<Bookmark> bookmark_at(Partition /*partition*/, Position position) {
        return Bookmark::in_plain_log(position);
    }
};

}  // namespace posada
