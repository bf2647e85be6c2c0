#pragma once

#include "http/rate_limiter.hpp"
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

struct RateLimits {
    RateLimiter logins;
    RateLimiter wrong_codes;
    RateLimiter bookings;

    explicit RateLimits(const Settings& settings)
        : logins(settings.logins_per_minute, settings.rate_burst),
          wrong_codes(settings.wrong_codes_per_minute, settings.rate_burst),
          bookings(settings.bookings_per_minute, settings.rate_burst) {}
};

/// The parts of the node that routes use. node/node.cpp creates them all.
struct Services : workflows::Context {
    /// The pool for queries: the replica if there is one, and otherwise `db`.
    pg::Pool& reads;
    queries::SpotCache& spots;
    RateLimits& rate_limits;
    workflows::ImportJobs& imports;
    projections::Rebuilder& rebuilder;
    TailSlots& tail_slots;

    /// Fails unless the node is ready to serve in its role.
    [[nodiscard]] Result<> check_ready() const;
};

}  // namespace posada::http
