#include "queries/cache/area_index.hpp"

#include <algorithm>
#include <limits>
#include <shared_mutex>
#include <utility>

namespace posada::queries {

/// Pins are sorted into bands of latitude, and from west to east in each. So a box is one run of pins in each band.
using PinOrder = std::pair<int, Longitude>;

struct Pin {
    LodgingId lodging;
    SpotId spot;
    Latitude latitude;
    Longitude longitude;

    /// A band is about 2 km high.
    static int band_of(Latitude latitude) { return latitude.steps / (steps_per_degree / 50); }
    [[nodiscard]] PinOrder order() const { return {band_of(latitude), longitude}; }
};
BOOST_DESCRIBE_STRUCT(Pin, (), (lodging, spot, latitude, longitude))

namespace {

std::vector<Pin> read_pins(pg::Connection& db, const std::optional<std::vector<LodgingId>>& only) {
    pg::Sql select("SELECT id, spot_id, latitude, longitude FROM lodgings WHERE open AND latitude IS NOT NULL");
    auto pins = db.run(select.add_if("AND id = ANY({}::uuid[])", only)).all<Pin>();
    std::ranges::sort(pins, {}, &Pin::order);
    return pins;
}

void read_pins_again(pg::Connection& db, const std::set<LodgingId>& stale, std::vector<Pin>& pins) {
    const auto fresh = read_pins(db, std::vector(stale.begin(), stale.end()));
    std::erase_if(pins, [&](const Pin& pin) { return stale.contains(pin.lodging); });
    const auto added = pins.insert(pins.end(), fresh.begin(), fresh.end());
    std::ranges::inplace_merge(pins, added, {}, &Pin::order);
}

std::optional<LodgingsBySpot> pins_in(const std::vector<Pin>& pins, const Area& area, std::size_t limit) {
    LodgingsBySpot found;
    for (const auto& box : area.boxes) {
        auto pin = pins.begin();
        for (int band = Pin::band_of(box.south); band <= Pin::band_of(box.north) && pin != pins.end();) {
            pin = std::ranges::lower_bound(pin, pins.end(), PinOrder{band, box.west}, {}, &Pin::order);
            for (; pin != pins.end() && pin->order() <= PinOrder{band, box.east}; ++pin) {
                if (limit-- == 0) return std::nullopt;
                if (area.km_to({.latitude = pin->latitude, .longitude = pin->longitude}))
                    found[pin->spot].push_back(pin->lodging);
            }
            // The bands before the next pin's are empty.
            if (pin != pins.end()) band = std::max(band + 1, Pin::band_of(pin->latitude));
        }
    }
    return found;
}

}  // namespace

struct AreaIndex::Contents {
    /// Guards `pins`, and is held while they are loaded from the database.
    std::shared_mutex in_use;
    std::optional<std::vector<Pin>> pins;
    /// The index's own mutex guards this, so that an invalidation never waits for the database.
    std::set<LodgingId> stale;
};

LodgingsBySpot AreaIndex::find(const Area& area, pg::Connection& db) {
    constexpr auto no_limit = std::numeric_limits<std::size_t>::max();
    if (auto found = find_if_current(area, no_limit)) return *std::move(found);
    const auto held = contents(true);
    const std::scoped_lock writing(held->in_use);
    refresh(*held, db);
    return pins_in(held->pins.value(), area, no_limit).value();
}

std::optional<LodgingsBySpot> AreaIndex::find_if_current(const Area& area, std::size_t limit) {
    const auto held = contents(false);
    if (!held) return std::nullopt;
    const std::shared_lock reading(held->in_use, std::try_to_lock);
    if (!reading || !is_current(*held)) return std::nullopt;
    return pins_in(held->pins.value(), area, limit);
}

std::shared_ptr<AreaIndex::Contents> AreaIndex::contents(bool add) {
    const std::scoped_lock lock(mutex_);
    if (add && !contents_) contents_ = std::make_shared<Contents>();
    return contents_;
}

bool AreaIndex::is_current(const Contents& held) const {
    const std::scoped_lock lock(mutex_);
    return held.pins && held.stale.empty();
}

void AreaIndex::refresh(Contents& held, pg::Connection& db) {
    // Take the stale set before reading, so that a change during the read marks the lodging as stale again.
    std::unique_lock lock(mutex_);
    const auto stale = std::exchange(held.stale, {});
    lock.unlock();
    // If the read fails, what was stale is no longer known. No pins are left then, so the next search loads them all.
    auto pins = std::exchange(held.pins, std::nullopt);
    if (!pins) {
        pins = read_pins(db, std::nullopt);
    } else if (!stale.empty()) {
        read_pins_again(db, stale, *pins);
    }
    held.pins = std::move(pins);
}

void AreaIndex::invalidate(LodgingId lodging) {
    const std::scoped_lock lock(mutex_);
    if (contents_) contents_->stale.insert(lodging);
}

void AreaIndex::clear() {
    const std::scoped_lock lock(mutex_);
    contents_.reset();
}

bool AreaIndex::empty() const {
    const std::scoped_lock lock(mutex_);
    return !contents_;
}

}  // namespace posada::queries
