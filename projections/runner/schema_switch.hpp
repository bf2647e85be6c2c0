#pragma once

#include <functional>

#include "domain/position.hpp"
#include "infra/postgres/connection.hpp"

// Replacing one schema of read models with another.
namespace posada::projections {

/// Makes the rebuild's schema the live one. If that cannot be done safely at the moment, it changes nothing and returns
/// false. It pauses the live projection for about a second at most, and blocks no reader. During the pause it calls
/// `advance(goal)` until that returns true, which means that the rebuild has caught up.
bool try_switch(pg::Connection& db, const std::function<bool(const LogPoint& goal)>& advance);

/// Drops the tables that a switch left behind, unless somebody still reads them.
void drop_replaced_schema(pg::Connection& db);

/// Marks this release's schema as in use for as long as the connection lasts.
void announce_use(pg::Connection& db);
/// Drops the read models of earlier releases, except those that a node has marked with `announce_use`.
void drop_earlier_versions(pg::Connection& db);

}  // namespace posada::projections
