#pragma once

#include "events/event_log.hpp"
#include "infra/postgres/connection.hpp"

namespace posada::workflows {

struct ReplayPlan {
    std::string schema;
    /// Only the events that had happened by this time are replayed. If it is empty, the whole log is.
    std::optional<Instant> until;
};

struct Replayed {
    std::int64_t events_read = 0;
    std::int64_t events_applied = 0;
};
BOOST_DESCRIBE_STRUCT(Replayed, (), (events_read, events_applied))

/// Receives the number of events done and an estimate of the total.
using ReplayProgress = std::function<void(std::int64_t done, std::int64_t total)>;

/// Builds the read models as they were at `plan.until`, in one transaction. The schema must be new, or made by an
/// earlier replay. In that case Posada's tables in it are refilled, and anything else in it is kept.
Result<Replayed> replay(pg::Connection& db, EventLog& log, const ReplayPlan& plan, const ReplayProgress& progress);

}  // namespace posada::workflows
