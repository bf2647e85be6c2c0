#include "queries/cache/spot_cache.hpp"

#include <algorithm>
#include <ranges>

#include "infra/metrics.hpp"

namespace posada::queries {
namespace {

std::int64_t weight_of(const LodgingMonth& month) {
    std::size_t bytes = 0;
    for (const auto& room : month) bytes += room.bytes();
    return static_cast<std::int64_t>(bytes);
}

}  // namespace

bool SpotCache::use_if_current(CachedSpot& cached, Stay nights, const Visitor& use) const {
    const std::shared_lock reading(cached.in_use, std::try_to_lock);
    if (!reading || !is_current(cached, nights)) return false;
    metrics::cache_used(true);
    use(cached.view(nights));
    return true;
}

void SpotCache::visit_if_current(SpotId spot, Stay nights, const Visitor& use) {
    if (const auto cached = entry_for(spot, false)) use_if_current(*cached, nights, use);
}

void SpotCache::visit(SpotId spot, Stay nights, pg::Connection& db, const Visitor& use) {
    const auto cached = entry_for(spot, true);
    if (use_if_current(*cached, nights, use)) return;

    metrics::cache_used(false);
    const std::scoped_lock writing(cached->in_use);
    try {
        refresh(spot, *cached, nights, db);
    } catch (...) {
        // The failed refresh has lost track of what was stale, so any thread waiting for this spot must reload it all.
        cached->lodgings.reset();
        cached->months.clear();
        invalidate({.spot = spot});
        throw;
    }
    use(cached->view(nights));
}

std::shared_ptr<SpotCache::CachedSpot> SpotCache::entry_for(SpotId spot, bool add) {
    const std::scoped_lock lock(mutex_);
    if (!add && !spots_.contains(spot)) return nullptr;
    auto& cached = spots_[spot];
    if (!cached) cached = std::make_shared<CachedSpot>();
    cached->last_visit = ++visits_;
    return cached;
}

bool SpotCache::is_current(const CachedSpot& cached, Stay nights) const {
    const std::scoped_lock lock(mutex_);
    return std::ranges::all_of(
        nights.months(), [&](Date month) { return cached.months.contains(month) && cached.changed.at(month).empty(); });
}

void SpotCache::refresh(SpotId spot, CachedSpot& cached, Stay nights, pg::Connection& db) {
    std::int64_t growth = cached.lodgings ? 0 : cached.read_lodgings(db, spot);
    for (const auto month : nights.months()) {
        // Take the stale set before reading, so that a change during the read marks the lodging as stale again.
        std::unique_lock lock(mutex_);
        const auto stale = std::exchange(cached.changed[month], {});
        lock.unlock();
        growth += cached.read_month(db, month, stale);
    }
    add_bytes(spot, cached, growth);
}

void SpotCache::add_bytes(SpotId spot, CachedSpot& cached, std::int64_t growth) {
    const std::scoped_lock lock(mutex_);
    const auto found = spots_.find(spot);
    if (found == spots_.end() || found->second.get() != &cached) return;
    cached.lodging_count = std::ssize(cached.index_of);
    cached.bytes += static_cast<std::size_t>(growth);
    bytes_ += static_cast<std::size_t>(growth);
    // Do not cache a spot with no lodgings, because anyone can make up a spot id.
    if (cached.index_of.empty()) drop(spot);
    while (bytes_ > max_bytes_) {
        drop(std::ranges::min_element(spots_, {}, [](const auto& each) { return each.second->last_visit; })->first);
    }
}

void SpotCache::drop(SpotId spot) {
    if (const auto dropped = spots_.extract(spot)) bytes_ -= dropped.mapped()->bytes;
}

void SpotCache::invalidate(const Invalidation& change) {
    const std::scoped_lock lock(mutex_);
    const auto found = spots_.find(change.spot);
    if (found == spots_.end()) return;
    if (!change.nights) {
        drop(change.spot);
        return;
    }
    auto& changed = found->second->changed;
    const auto end = changed.lower_bound(change.nights->check_out);
    for (auto month = changed.lower_bound(month_of(change.nights->check_in)); month != end; ++month) {
        month->second.insert(change.lodging);
    }
}

void SpotCache::clear() {
    areas_.clear();
    const std::scoped_lock lock(mutex_);
    spots_.clear();
    bytes_ = 0;
}

std::int64_t SpotCache::lodging_count(SpotId spot) const {
    const std::scoped_lock lock(mutex_);
    const auto found = spots_.find(spot);
    return found != spots_.end() ? found->second->lodging_count : 0;
}

bool SpotCache::empty() const {
    const std::scoped_lock lock(mutex_);
    return spots_.empty() && areas_.empty();
}

std::size_t SpotCache::bytes() const {
    const std::scoped_lock lock(mutex_);
    return bytes_;
}

SpotView SpotCache::CachedSpot::view(Stay nights) const {
    SpotView view{.lodgings = lodgings.value(), .index_of = index_of, .last_move = last_move};
    for (const auto month : nights.months()) view.months.emplace_back(month, &months.at(month));
    return view;
}

std::int64_t SpotCache::CachedSpot::read_lodgings(pg::Connection& db, SpotId spot) {
    const auto rows = db.run(fmt::format(R"(SELECT {}, l.open, l.registered_at
                                            FROM lodgings l LEFT JOIN scores s ON s.lodging_id = l.id
                                            WHERE l.spot_id = $1 ORDER BY l.registered_at, l.id)",
                                         lodging_columns),
                             spot);
    last_move = db.run(R"(SELECT max(night) FROM spot_periods, unnest(ARRAY[first_night, end_night]) night
                          WHERE spot_id = $1 AND isfinite(night))",
                       spot)
                    .one<std::optional<Date>>()
                    .value_or(Date::min());
    auto& all = lodgings.emplace();
    index_of.clear();
    std::size_t weight = sizeof(CachedSpot);
    std::map<std::string, std::span<const Tax>> first_with_taxes;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        auto lodging = lodging_in(rows, row);
        lodging.open = rows.get<bool>(row, 5);
        index_of[lodging.id] = row;
        auto cached =
            std::make_shared<CachedLodging>(lodging.id, static_cast<const LodgingDetails&>(lodging),
                                            rows.get<Instant>(row, 6), json::with_cached_json(lodging.summary()));
        const auto taxes = json::write(lodging.taxes);
        cached->taxes = first_with_taxes.try_emplace(taxes, cached->details.taxes).first->second;
        // The lodging's texts are held three times: in the details, the summary, and the summary's JSON. Its rules take
        // up to twice as much as their JSON.
        weight += 1000 + (3 * cached->summary.json().size()) + (lodging.room_types.size() * sizeof(RoomType)) +
                  (2 * (taxes.size() + json::write(lodging.rate_plans).size() + json::write(lodging.extras).size()));
        all.push_back(std::move(cached));
    }
    return static_cast<std::int64_t>(weight);
}

std::int64_t SpotCache::CachedSpot::read_month(pg::Connection& db, Date month, const std::set<LodgingId>& stale) {
    const auto [page, is_new] = months.try_emplace(month, index_of.size());
    std::vector<LodgingId> wanted;
    if (is_new) std::ranges::transform(lodgings.value(), std::back_inserter(wanted), &CachedLodging::id);
    if (!is_new)
        std::ranges::copy_if(stale, std::back_inserter(wanted), [&](LodgingId id) { return index_of.contains(id); });
    if (wanted.empty()) return 0;

    auto stored = read_months(db, wanted, month, month);
    auto growth = static_cast<std::int64_t>(is_new ? index_of.size() * sizeof(LodgingMonth) : 0);
    for (const auto id : wanted) {
        auto& place = page->second[index_of.at(id)];
        growth -= weight_of(place);
        place = std::move(stored[{month, id}]);
        growth += weight_of(place);
    }
    return growth;
}

}  // namespace posada::queries
