#pragma once

#include "events/event_log.hpp"
#include "projections/projection.hpp"
#include "projections/runner/leadership.hpp"
#include "projections/runner/read_ahead.hpp"

namespace posada::projections {

/// Feeds one partition's events to one projection. Live projections and rebuilds both use it.
class Follower {
public:
    Follower(Projection& projection, EventLog& log, Partition partition, std::string database_url)
        : projection_(projection), log_(log), partition_(partition), database_url_(std::move(database_url)) {}

    /// Applies the next batch, if one arrives within `timeout`, and moves the checkpoint in the same transaction. It
    /// throws if that fails, and the next call starts again from the checkpoint, so no event is ever skipped.
    void step(std::chrono::milliseconds timeout);
    /// Returns whether this node leads the partition, and so should call `step`. It throws if the database is down.
    bool leads(Leadership& leadership);
    /// See Projection::has_room. Call `leads` first.
    bool has_room();

    /// Applies batches until it has applied every event that was in the log at the time of the call.
    void catch_up();
    /// Applies a few seconds' worth of batches in one transaction, aiming to stop at `goal`. Returns true once it has
    /// reached or passed `goal`, or the log has no more events.
    bool advance(Position goal);

private:
    /// Its transaction takes further batches for as long as `span`, if they are there.
    void step_towards(Position goal, std::chrono::milliseconds timeout, std::chrono::milliseconds span);
    void connect();
    void resume();
    Bookmark stored_checkpoint();
    std::vector<LoggedEvent> read_towards(Position goal, std::chrono::milliseconds timeout);
    bool commit(std::vector<LoggedEvent> batch, const std::function<std::vector<LoggedEvent>()>& more);
    bool move_checkpoint(Position from);
    void note_failure(const std::exception& error);

    Projection& projection_;
    EventLog& log_;
    Partition partition_;
    std::string database_url_;

    std::unique_ptr<pg::Connection> db_;
    std::unique_ptr<ReadAhead> reader_;
    Position next_;
    /// After a transaction of several batches has failed, each batch up to this position gets one of its own.
    Position batch_by_batch_until_;
    /// After a batch has failed, events up to this position are applied one at a time, so that the bad event does not
    /// hold back earlier ones.
    Position one_by_one_until_;
    bool stopped_ = false;
    bool takes_turns_ = false;
    std::chrono::steady_clock::time_point checked_at_;
};

}  // namespace posada::projections
