#pragma once

#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <set>
#include <shared_mutex>

#include "queries/cache/months.hpp"
#include "queries/lodgings.hpp"

namespace posada::queries {

/// A lodging of a spot. A deleted one is here too, closed, since reports still count its reservations.
struct CachedLodging {
    LodgingId id;
    LodgingDetails details;
    Instant registered_at;
    json::CachedJson<LodgingSummary> summary;
};

/// What is in memory of one spot. It holds only while the visit lasts, but each Listed may be kept.
struct SpotView {
    /// In the order that they were registered.
    const std::vector<std::shared_ptr<const CachedLodging>>& lodgings;
    /// The months that were asked for, in order. Each has a place for each lodging.
    std::vector<std::pair<Date, const std::vector<LodgingMonth>*>> months;
};

/// What an event has made untrue.
struct Invalidation {
    SpotId spot;
    LodgingId lodging;
    /// Empty: the lodging itself, or its score.
    std::optional<Stay> nights;
};

/// The lodgings and months of the spots that were read last, as the read models have them. Nothing in it expires by
/// time: the CacheInvalidator reports each event's change before it lets any read count on that event.
class SpotCache {
public:
    explicit SpotCache(std::size_t max_bytes) : max_bytes_(max_bytes) {}

    using Visitor = std::function<void(const SpotView&)>;

    /// Calls `use` with the months of those nights, after reading whatever is missing or has changed.
    void visit(SpotId spot, Stay nights, pg::Connection& db, const Visitor& use);
    /// The same without ever waiting. It does nothing if the database or another thread would have to be waited for.
    void visit_if_current(SpotId spot, Stay nights, const Visitor& use);

    void invalidate(const Invalidation& change);
    void clear();
    [[nodiscard]] bool empty() const;
    [[nodiscard]] std::size_t bytes() const;

private:
    struct CachedSpot {
        /// Guards the next three, and is held while they are read from the database.
        std::shared_mutex in_use;
        std::optional<std::vector<std::shared_ptr<const CachedLodging>>> lodgings;
        std::map<LodgingId, std::size_t> places;
        std::map<Date, std::vector<LodgingMonth>> months;

        // The cache's own mutex guards these, so that reporting a change never waits for the database.
        /// For each month that is read or being read, the lodgings that have changed since.
        std::map<Date, std::set<LodgingId>> changed;
        std::size_t bytes = 0;
        std::uint64_t last_visit = 0;

        [[nodiscard]] SpotView view(Stay nights) const;
        // These return by how many bytes it has grown.
        std::int64_t read_lodgings(pg::Connection& db, SpotId spot);
        std::int64_t read_month(pg::Connection& db, Date month, const std::set<LodgingId>& stale);
    };

    /// Returns null if the spot is not cached and `add` is false.
    std::shared_ptr<CachedSpot> entry_for(SpotId spot, bool add);
    bool use_if_current(CachedSpot& cached, Stay nights, const Visitor& use) const;
    [[nodiscard]] bool is_current(const CachedSpot& cached, Stay nights) const;
    void refresh(SpotId spot, CachedSpot& cached, Stay nights, pg::Connection& db);
    void account(SpotId spot, CachedSpot& cached, std::int64_t growth);
    void drop(SpotId spot);

    std::size_t max_bytes_;
    mutable std::mutex mutex_;
    std::map<SpotId, std::shared_ptr<CachedSpot>> spots_;
    std::size_t bytes_ = 0;
    std::uint64_t visits_ = 0;
};

}  // namespace posada::queries
