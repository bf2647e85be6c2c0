#pragma once

#include "events/event_log.hpp"
#include "projections/projection.hpp"
#include "projections/runner/leadership.hpp"

namespace posada::projections {

/// Feeds one partition to one projection. Live running and rebuilding are both this, from different checkpoints.
class Follower {
public:
    Follower(Projection& projection, EventLog& log, Partition partition, std::string database_url)
        : projection_(projection), log_(log), partition_(partition), database_url_(std::move(database_url)) {}

    /// Applies the next batch, if one comes in time, and moves the checkpoint in the same transaction. It throws if
    /// that fails, and the next call starts over from the checkpoint: no event is ever skipped.
    void step(std::chrono::milliseconds timeout);
    /// Whether it is this node's turn to step. It throws if the database cannot be reached.
    bool leads(Leadership& leadership);
    /// Steps until it has applied all that was in the log when this was called.
    void catch_up();
    /// One step that aims to stop at `goal`. True once it is there or beyond, or the log has no more.
    bool advance(Position goal);

private:
    void step_towards(Position goal, std::chrono::milliseconds timeout);
    void connect();
    void resume();
    Bookmark stored_checkpoint();
    std::vector<LoggedEvent> decoded(std::vector<Entry> entries) const;
    bool commit(Batch batch);
    void note_failure(const std::exception& error);

    Projection& projection_;
    EventLog& log_;
    Partition partition_;
    std::string database_url_;

    std::unique_ptr<pg::Connection> db_;
    std::unique_ptr<LogReader> reader_;
    Position next_;
    /// After a batch has failed, events go one by one up to here, so that the bad one stops no earlier one.
    Position one_by_one_until_;
    bool stopped_ = false;
    bool takes_turns_ = false;
    std::chrono::steady_clock::time_point checked_at_;
};

}  // namespace posada::projections
