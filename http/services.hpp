#pragma once

#include "http/limits.hpp"
#include "infra/troubles.hpp"
#include "infra/vault/recent_tokens.hpp"
#include "queries/cache/spot_cache.hpp"
#include "workflows/context.hpp"

namespace posada::projections {
class Rebuilder;
}

namespace posada::workflows {
class ImportJobs;
}

namespace posada::http {

class TailSlots;

/// The parts of the node that routes use. node/node.cpp creates them all.
struct Services : workflows::Context {
    /// The pool for queries: the replica if there is one, and otherwise `db`.
    pg::Pool& reads;
    queries::SpotCache& spots;
    Limits& limits;
    workflows::ImportJobs& imports;
    projections::Rebuilder& rebuilder;
    TailSlots& tail_slots;
    Troubles& troubles;
    vault::RecentTokens& tokens;

    /// Fails unless the node is ready to serve in its role.
    [[nodiscard]] Result<> check_ready() const;
};

}  // namespace posada::http
