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

bool SpotCache::visit(SpotId spot, Stay nights, pg::Connection* db, const std::function<void(const SpotView&)>& use) {
    const auto shelf = shelf_of(spot, db != nullptr);
    if (!shelf) return false;
    if (const std::shared_lock reading(shelf->in_use, std::try_to_lock); reading && is_current(*shelf, nights)) {
        metrics::cache_used(true);
        use(shelf->view(nights));
        return true;
    }
    if (db == nullptr) return false;

    metrics::cache_used(false);
    const std::scoped_lock writing(shelf->in_use);
    try {
        refresh(spot, *shelf, nights, *db);
    } catch (...) {
        // Its notes of what had changed are gone, so whoever waits for it must read everything.
        shelf->lodgings.reset();
        shelf->months.clear();
        forget({.spot = spot});
        throw;
    }
    use(shelf->view(nights));
    return true;
}

std::shared_ptr<SpotCache::Shelf> SpotCache::shelf_of(SpotId spot, bool create) {
    const std::scoped_lock lock(mutex_);
    if (!create && !shelves_.contains(spot)) return nullptr;
    auto& shelf = shelves_[spot];
    if (!shelf) shelf = std::make_shared<Shelf>();
    shelf->last_visit = ++visits_;
    return shelf;
}

bool SpotCache::is_current(const Shelf& shelf, Stay nights) const {
    const std::scoped_lock lock(mutex_);
    return std::ranges::all_of(
        nights.months(), [&](Date month) { return shelf.months.contains(month) && shelf.changed.at(month).empty(); });
}

void SpotCache::refresh(SpotId spot, Shelf& shelf, Stay nights, pg::Connection& db) {
    std::int64_t growth = shelf.lodgings ? 0 : shelf.read_lodgings(db, spot);
    for (const auto month : nights.months()) {
        // Taken before the reading, so that a change which comes during it is noted again.
        std::unique_lock lock(mutex_);
        const auto stale = std::exchange(shelf.changed[month], {});
        lock.unlock();
        growth += shelf.read_month(db, month, stale);
    }
    account(spot, shelf, growth);
}

void SpotCache::account(SpotId spot, Shelf& shelf, std::int64_t growth) {
    const std::scoped_lock lock(mutex_);
    const auto found = shelves_.find(spot);
    if (found == shelves_.end() || found->second.get() != &shelf) return;
    shelf.bytes += static_cast<std::size_t>(growth);
    bytes_ += static_cast<std::size_t>(growth);
    // Anyone can make up the id of a spot.
    if (shelf.places.empty()) drop(spot);
    while (bytes_ > max_bytes_) {
        drop(std::ranges::min_element(shelves_, {}, [](const auto& each) { return each.second->last_visit; })->first);
    }
}

void SpotCache::drop(SpotId spot) {
    if (const auto dropped = shelves_.extract(spot)) bytes_ -= dropped.mapped()->bytes;
}

void SpotCache::forget(const Change& change) {
    const std::scoped_lock lock(mutex_);
    const auto found = shelves_.find(change.spot);
    if (found == shelves_.end()) return;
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

void SpotCache::forget_all() {
    const std::scoped_lock lock(mutex_);
    shelves_.clear();
    bytes_ = 0;
}

bool SpotCache::empty() const {
    const std::scoped_lock lock(mutex_);
    return shelves_.empty();
}

std::size_t SpotCache::bytes() const {
    const std::scoped_lock lock(mutex_);
    return bytes_;
}

SpotView SpotCache::Shelf::view(Stay nights) const {
    SpotView view{.lodgings = lodgings.value()};
    for (const auto month : nights.months()) view.months.emplace_back(month, &months.at(month));
    return view;
}

std::int64_t SpotCache::Shelf::read_lodgings(pg::Connection& db, SpotId spot) {
    const auto rows = db.run(fmt::format(R"(SELECT {}, l.open, l.registered_at
                                            FROM lodgings l LEFT JOIN scores s ON s.lodging_id = l.id
                                            WHERE l.spot_id = $1 ORDER BY l.registered_at, l.id)",
                                         lodging_columns),
                             spot);
    auto& all = lodgings.emplace();
    places.clear();
    std::size_t weight = sizeof(Shelf);
    for (std::size_t row = 0; row < rows.size(); ++row) {
        auto lodging = lodging_in(rows, row);
        lodging.open = rows.get<bool>(row, 5);
        places[lodging.id] = row;
        all.push_back(std::make_shared<const Listed>(lodging.id, static_cast<const LodgingDetails&>(lodging),
                                                     rows.get<Instant>(row, 6), json::prewrite(lodging.summary())));
        // Its texts are there three times: in the details, the summary, and the summary's JSON.
        weight += 1000 + (3 * all.back()->summary.json().size()) + (lodging.room_types.size() * sizeof(RoomType));
    }
    return static_cast<std::int64_t>(weight);
}

std::int64_t SpotCache::Shelf::read_month(pg::Connection& db, Date month, const std::set<LodgingId>& stale) {
    const auto [page, is_new] = months.try_emplace(month, places.size());
    std::vector<LodgingId> wanted;
    if (is_new) std::ranges::copy(std::views::keys(places), std::back_inserter(wanted));
    if (!is_new)
        std::ranges::copy_if(stale, std::back_inserter(wanted), [&](LodgingId id) { return places.contains(id); });
    if (wanted.empty()) return 0;

    auto stored = read_months(db, wanted, month, month);
    auto growth = static_cast<std::int64_t>(is_new ? places.size() * sizeof(LodgingMonth) : 0);
    for (const auto id : wanted) {
        auto& place = page->second[places.at(id)];
        growth -= weight_of(place);
        place = std::move(stored[{month, id}]);
        growth += weight_of(place);
    }
    return growth;
}

}  // namespace posada::queries
