#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <set>

#include "domain/area.hpp"
#include "domain/ids.hpp"
#include "infra/postgres/connection.hpp"

namespace posada::queries {

using LodgingsBySpot = std::map<SpotId, std::vector<LodgingId>>;

/// Where each open lodging is, as the read models have it, so that a search of an area needs no SQL. The first such
/// search loads it. Like the spots in the cache, it is told of each change before any read may rely on that change.
class AreaIndex {
public:
    /// The open lodgings in the area, after loading whatever is missing or stale.
    LodgingsBySpot find(const Area& area, pg::Connection& db);
    /// Like `find`, but never blocks. It returns nothing if it would have to wait for the database or another thread,
    /// or to look at more than `limit` lodgings.
    std::optional<LodgingsBySpot> find_if_current(const Area& area, std::size_t limit);

    void invalidate(LodgingId lodging);
    void clear();
    [[nodiscard]] bool empty() const;

private:
    struct Contents;

    /// Returns null if nothing is loaded and `add` is false.
    std::shared_ptr<Contents> contents(bool add);
    [[nodiscard]] bool is_current(const Contents& held) const;
    void refresh(Contents& held, pg::Connection& db);

    mutable std::mutex mutex_;
    std::shared_ptr<Contents> contents_;
};

}  // namespace posada::queries
