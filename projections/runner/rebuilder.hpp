#pragma once

#include <deque>

#include "infra/background_task.hpp"
#include "projections/read_models.hpp"
#include "projections/runner/follower.hpp"

namespace posada::projections {

/// Fills a second copy of the read models beside the live one, switches to it, and drops schemas that nobody reads any
/// more. All its state is in the database, so after a crash the rebuild resumes on whichever node gets to it first.
class Rebuilder {
public:
    /// `ready` says whether this node serves from its own read models yet; until then an earlier release's are kept. If
    /// `works` is false, the node does no rebuilding. It can still request a rebuild, and it stops other nodes from
    /// dropping this release's read models.
    Rebuilder(EventLog& log, std::string database_url, std::function<bool()> ready, bool works);

    /// Requests a rebuild. It does nothing if one is already under way.
    void start(pg::Connection& db);

private:
    BackgroundTask::Pause step();
    void finish_tables();
    void connect();
    bool take_on_rebuild();
    void leave_rebuild();
    bool advance(const LogPoint& goal);

    EventLog& log_;
    std::string database_url_;
    std::function<bool()> ready_;
    bool works_;
    ReadModels copy_;
    std::unique_ptr<pg::Connection> db_;
    /// It is empty unless this node is the one that rebuilds.
    std::deque<Follower> followers_;
    bool analysed_ = false;
    BackgroundTask thread_;
};

}  // namespace posada::projections
