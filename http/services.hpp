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

/// What the routes work with. node/node.cpp makes it all.
struct Services : workflows::Context {
    /// For queries: the replica if there is one, or else `db`.
    pg::Pool& reads;
    queries::SpotCache& spots;
    RateLimits& rate_limits;
    workflows::ImportJobs& imports;
    projections::Rebuilder& rebuilder;
    TailSlots& tail_slots;

    /// Whether the node can do what its role is for.
    [[nodiscard]] Result<> check_ready() const;
};

}  // namespace posada::http
