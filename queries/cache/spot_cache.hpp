#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <set>
#include <shared_mutex>

#include "queries/cache/area_index.hpp"
#include "queries/cache/months.hpp"
#include "queries/lodgings.hpp"

namespace posada::queries {

/// A lodging of a spot. A deleted lodging is cached too, as closed, because reports still count its reservations.
struct CachedLodging {
    LodgingId id;
    LodgingDetails details;
    Instant registered_at;
    json::CachedJson<LodgingSummary> summary;
    /// Neighbours mostly pay the same taxes, so this is the first equal list in the spot, and a search reads it from
    /// memory only once. It is valid only during a visit.
    std::span<const Tax> taxes;
};

using LodgingPlaces = boost::unordered_flat_map<LodgingId, std::size_t>;

/// A view of one cached spot. It is valid only during the visit, but the pointer to a CachedLodging may be kept.
struct SpotView {
    /// The lodgings, in the order that they were registered.
    const std::vector<std::shared_ptr<const CachedLodging>>& lodgings;
    /// Each lodging's place among them.
    const LodgingPlaces& index_of;
    /// The last day on which a lodging moved in or out. Before it, the spot had other lodgings than these.
    Date last_move;
    /// The requested months, in order. Each has an element for each lodging.
    std::vector<std::pair<Date, const std::vector<LodgingMonth>*>> months;
};

/// The part of the cache that an event has made stale.
struct Invalidation {
    SpotId spot;
    LodgingId lodging;
    /// The nights that changed. If it is empty, the lodging itself or its score changed.
    std::optional<Stay> nights;
};

/// Caches the lodgings and months of the most recently read spots, as the read models have them. Nothing expires by
/// time: the CacheInvalidator reports each event's change before any read may rely on that event.
class SpotCache {
public:
    explicit SpotCache(std::size_t max_bytes) : max_bytes_(max_bytes) {}

    using Visitor = std::function<void(const SpotView&)>;

    /// Calls `use` with the months that contain `nights`, after loading whatever is missing or stale.
    void visit(SpotId spot, Stay nights, pg::Connection& db, const Visitor& use);
    /// Like `visit`, but never blocks. It does nothing if it would have to wait for the database or another thread.
    void visit_if_current(SpotId spot, Stay nights, const Visitor& use);

    /// It is cleared with the cache, but does not count towards its bytes.
    AreaIndex& areas() { return areas_; }

    void invalidate(const Invalidation& change);
    void clear();
    /// The number of the spot's lodgings, or 0 if it is not cached.
    [[nodiscard]] std::int64_t lodging_count(SpotId spot) const;
    [[nodiscard]] bool empty() const;
    [[nodiscard]] std::size_t bytes() const;

private:
    struct CachedSpot {
        /// Guards the next four members, and is held while they are loaded from the database.
        std::shared_mutex in_use;
        std::optional<std::vector<std::shared_ptr<const CachedLodging>>> lodgings;
        Date last_move;
        LodgingPlaces index_of;
        std::map<Date, std::vector<LodgingMonth>> months;

        // The cache's own mutex guards the next four members, so that an invalidation never waits for the database.
        /// For each month that is loaded or being loaded, the lodgings that have changed since.
        std::map<Date, std::set<LodgingId>> changed;
        std::size_t bytes = 0;
        std::uint64_t last_visit = 0;
        std::int64_t lodging_count = 0;

        [[nodiscard]] SpotView view(Stay nights) const;
        // These return the number of bytes by which the cached spot has grown.
        std::int64_t read_lodgings(pg::Connection& db, SpotId spot);
        std::int64_t read_month(pg::Connection& db, Date month, const std::set<LodgingId>& stale);
    };

    /// Returns null if the spot is not cached and `add` is false.
    std::shared_ptr<CachedSpot> entry_for(SpotId spot, bool add);
    bool use_if_current(CachedSpot& cached, Stay nights, const Visitor& use) const;
    [[nodiscard]] bool is_current(const CachedSpot& cached, Stay nights) const;
    void refresh(SpotId spot, CachedSpot& cached, Stay nights, pg::Connection& db);
    void add_bytes(SpotId spot, CachedSpot& cached, std::int64_t growth);
    void drop(SpotId spot);

    std::size_t max_bytes_;
    AreaIndex areas_;
    mutable std::mutex mutex_;
    std::map<SpotId, std::shared_ptr<CachedSpot>> spots_;
    std::size_t bytes_ = 0;
    std::uint64_t visits_ = 0;
};

}  // namespace posada::queries
