#pragma once

#include "events/event_log.hpp"
#include "infra/postgres/connection.hpp"

namespace posada::workflows {

struct ReplayPlan {
    std::string schema;
    /// By when things happened. Empty: all that the log has.
    std::optional<Instant> until;
};

struct Replayed {
    std::int64_t events_read = 0;
    std::int64_t events_applied = 0;
};
BOOST_DESCRIBE_STRUCT(Replayed, (), (events_read, events_applied))

/// Is told how much is done, and about how much there is.
using ReplayProgress = std::function<void(std::int64_t done, std::int64_t total)>;

/// Builds the read models as they stood, in one transaction. The schema must be new, or one that an earlier replay
/// made: then Posada's tables there are filled anew, and whatever else is in it stays.
Result<Replayed> replay(pg::Connection& db, EventLog& log, const ReplayPlan& plan, const ReplayProgress& progress);

}  // namespace posada::workflows
