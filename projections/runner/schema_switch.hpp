#pragma once

#include <functional>

#include "domain/position.hpp"
#include "infra/postgres/connection.hpp"

// How one schema of read models takes the place of another.
namespace posada::projections {

/// Makes the rebuild's schema the live one, or does nothing and returns false if this is a bad moment. It holds the
/// live projection still for about a second at most, and blocks no reader. Meanwhile `advance(goal)` is called until
/// it says that the rebuild has got as far.
bool try_switch(pg::Connection& db, const std::function<bool(const LogPoint& goal)>& advance);

/// Drops the tables that a switch left behind, unless somebody still reads them.
void drop_replaced_schema(pg::Connection& db);

/// Says, for as long as the connection lasts, that a node reads this release's schema.
void announce_use(pg::Connection& db);
/// Drops the read models of earlier releases, except those whose use a node has announced.
void drop_earlier_versions(pg::Connection& db);

}  // namespace posada::projections
