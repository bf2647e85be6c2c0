#pragma once

#include <limits>

#include "events/event_log.hpp"
#include "events/upcast.hpp"
#include "projections/projection.hpp"

namespace posada::projections {

Result<LoggedEvent> decode_entry(const EventLog& log, Partition partition, Entry entry, Upcasts steps = upcasts());

/// Reads one partition from its start, for a tool that keeps no checkpoint.
class LogWalk {
public:
    using Handler = std::function<void(std::span<LoggedEvent>)>;
    static constexpr Position the_end = Position::max();

    LogWalk(EventLog& log, Partition partition)
        : log_(log), partition_(partition), reader_(log.reader(partition, {})) {}

    /// Passes the events before `goal`, and no others, to `handle` in batches. It stops sooner if it reaches the
    /// current end of the log.
    Result<> go_to(Position goal, const Handler& handle);
    /// The position of the next event that `go_to` will pass on.
    [[nodiscard]] Position position() const { return next_; }

private:
    Result<> read_more();

    const EventLog& log_;
    Partition partition_;
    std::unique_ptr<LogReader> reader_;
    std::vector<LoggedEvent> read_ahead_;
    Position next_;
};

}  // namespace posada::projections
