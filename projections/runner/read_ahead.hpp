#pragma once

#include <future>

#include "events/event_log.hpp"
#include "projections/projection.hpp"

namespace posada::projections {

/// Reads and decodes a partition. While it is far behind, it prepares the next batch as the last one is applied.
class ReadAhead {
public:
    ReadAhead(EventLog& log, Partition partition, Bookmark from);

    /// If an event cannot be decoded, this fails, and the bookmark still moves to the end of that event's batch.
    Result<std::vector<LoggedEvent>> read(std::size_t max, std::chrono::milliseconds timeout);
    // These are as in LogReader.
    [[nodiscard]] Bookmark bookmark() const { return bookmark_; }
    [[nodiscard]] Offset reached() const { return reached_; }
    Result<Offset> end();

private:
    struct Fetched {
        Result<std::vector<LoggedEvent>> events;
        Bookmark bookmark;
        Offset reached;
    };

    Result<Fetched> fetch(std::size_t max, std::chrono::milliseconds timeout);
    [[nodiscard]] Result<std::vector<LoggedEvent>> decode_all(std::vector<Entry> entries) const;

    const EventLog& log_;
    Partition partition_;
    std::unique_ptr<LogReader> reader_;
    Bookmark bookmark_;
    Offset reached_;
    /// The batch being fetched. Until it is ready, only its thread may use `reader_`.
    std::future<Result<Fetched>> next_;
};

}  // namespace posada::projections
