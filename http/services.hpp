#pragma once

#include "commands/command_bus.hpp"
#include "events/event_log.hpp"
#include "http/rate_limiter.hpp"
#include "infra/freshness.hpp"
#include "infra/settings.hpp"
#include "infra/vault/keys.hpp"
#include "infra/vault/secrets.hpp"
#include "queries/spot_cache.hpp"

namespace posada::projections {
class Rebuilder;
}

namespace posada::http {

class ImportJobs;
class TailSeats;

struct RateLimits {
    RateLimiter logins;
    RateLimiter wrong_codes;
    RateLimiter bookings;

    explicit RateLimits(const Settings& settings)
        : logins(settings.logins_per_minute, settings.rate_burst),
          wrong_codes(settings.wrong_codes_per_minute, settings.rate_burst),
          bookings(settings.bookings_per_minute, settings.rate_burst) {}
};

/// What the routes work with. cli/node.cpp makes it all.
struct Services {
    const Settings& settings;
    /// Its search path is the read models' schema; the vault's tables are named in full.
    pg::Pool& db;
    /// For queries: the replica if there is one, or else `db`.
    pg::Pool& reads;
    queries::SpotCache& spots;
    EventLog& log;
    commands::CommandBus& commands;
    Freshness& freshness;
    const vault::Secrets& secrets;
    vault::KeyStock& keys;
    RateLimits& rate_limits;
    ImportJobs& imports;
    projections::Rebuilder& rebuilder;
    TailSeats& tail_seats;
    Clock clock;

    /// Whether the node can do what its role is for.
    [[nodiscard]] Result<> check_ready() const;
};

}  // namespace posada::http
