#include "queries/offers.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

#include "domain/pricing/quote.hpp"

namespace posada::queries {
namespace {

/// The most room-nights that a search may price on a thread that must not block.
constexpr std::size_t max_nights_without_blocking = 4000;

struct PricedRoom {
    const RoomType* room = nullptr;
    Money total;
    std::optional<int> units_left;
    /// The plans other than `base`. They are priced only for the lodgings that may be on the page.
    std::vector<PlanOffer> plans;
};

/// A lodging that can be sold. Few candidates end up on the page, so the struct is kept small.
struct Candidate {
    const CachedLodging* lodging = nullptr;
    /// The distance, the score or the stars, if the search sorts by one. The last two are negated, so that the best
    /// sorts first.
    double merit = 0;
    Money total;
    /// The range of `Search::rooms_` that holds this lodging's priced rooms.
    std::size_t first_room = 0;
    std::size_t rooms = 0;
    /// Its place in the spot that is being considered. It is empty once its plans have been priced.
    std::optional<std::size_t> place;

    /// The sort key. Totals in different currencies cannot be compared, so the currency sorts before the total.
    [[nodiscard]] auto rank() const {
        return std::tie(merit, lodging->details.currency, total, lodging->registered_at, lodging->id);
    }
};

/// Plans of the same total stay in their order. The lists are short, and std::stable_sort would allocate.
void sort_by_total(std::vector<PlanOffer>& plans) {
    for (auto next = plans.begin(); next != plans.end(); ++next)
        std::rotate(std::ranges::upper_bound(plans.begin(), next, next->total, {}, &PlanOffer::total), next, next + 1);
}

template <class T>
void prefetch(const std::vector<T>& items) {
    constexpr std::size_t cache_line = 64;
    const auto bytes = std::as_bytes(std::span(items));
    for (std::size_t at = 0; at < bytes.size(); at += cache_line) __builtin_prefetch(&bytes[at]);
}

/// Pricing a lodging takes less time than fetching it from memory, so the search asks for those that come next.
void prefetch_after(const SpotView& spot, std::span<const std::size_t> places) {
    const auto ahead = [&](std::size_t steps) { return places[std::min(steps, places.size() - 1)]; };
    const auto& last = *spot.lodgings[ahead(4)];
    __builtin_prefetch(&last.details.currency);
    __builtin_prefetch(&last.details.room_types);
    __builtin_prefetch(&last.taxes);
    prefetch(spot.lodgings[ahead(2)]->details.room_types);
    for (const auto& [month, page] : spot.months) prefetch((*page)[ahead(2)]);
}

/// The places in the spot of the lodgings in `only`, or of all its lodgings if `only` is empty.
std::vector<std::size_t> places_of(const SpotView& spot, const std::vector<LodgingId>& only) {
    std::vector<std::size_t> places(only.empty() ? spot.lodgings.size() : 0);
    for (std::size_t place = 0; place < places.size(); ++place) places[place] = place;
    places.reserve(only.size());
    for (const auto id : only) {
        // A lodging may have left the spot since it was found.
        if (const auto found = spot.index_of.find(id); found != spot.index_of.end()) places.push_back(found->second);
    }
    return places;
}

/// Prices lodgings with `quote`, exactly as a booking is priced, and returns a page of those that can be sold.
class Search {
public:
    Search(const OfferSearch& search, const Searcher& searcher)
        : search_(search),
          searcher_(searcher),
          request_(search.request()),
          area_(search.area()),
          amenities_(search.amenities()) {}

    /// Prices the lodgings at those places in the spot.
    void consider(const SpotView& spot, std::span<const std::size_t> places) {
        if (candidates_.empty()) candidates_.reserve(places.size());
        for (; !places.empty(); places = places.subspan(1)) {
            prefetch_after(spot, places);
            if (is_wanted(spot.lodgings[places.front()]->details)) price(spot, places.front());
        }
        keep_the_best();
        for (const auto& candidate : candidates_) prefetch(candidate.lodging->details.rate_plans);
        for (auto& candidate : candidates_) {
            if (const auto place = std::exchange(candidate.place, std::nullopt)) {
                kept_alive_.push_back(spot.lodgings[*place]);
                price_plans(spot, *place, candidate);
            }
        }
    }

    Result<Page<Offer>> page() {
        if (compared_.size() > 1) {
            return invalid("currency", fmt::format("is required with minTotal or maxTotal, since the offers are in {}",
                                                   fmt::join(compared_, ", ")));
        }
        std::vector<Offer> offers;
        offers.reserve(std::min<std::size_t>(candidates_.size(), search_.size()));
        for (const auto& candidate : candidates_ | std::views::drop(search_.skipped()))
            offers.push_back(offer_of(candidate));
        return Page<Offer>::of(std::move(offers), search_, found_);
    }

private:
    [[nodiscard]] bool is_wanted(const LodgingDetails& lodging) const {
        if (!lodging.open || search_.currency.value_or(lodging.currency) != lodging.currency) return false;
        if (search_.min_stars && lodging.stars < search_.min_stars->value) return false;
        if (search_.max_stars && lodging.stars > search_.max_stars->value) return false;
        return amenities_.empty() || std::ranges::includes(lodging.amenities, amenities_);
    }

    /// The lodging's distance, or nothing if it is outside the search's area. Without an area it is zero.
    [[nodiscard]] std::optional<double> km_to(const LodgingDetails& lodging) const {
        if (!area_) return 0;
        const auto point = lodging.coordinates();
        return point ? area_->km_to(*point) : std::nullopt;
    }

    bool is_in_budget(Money total, Currency currency) {
        if (!search_.min_total && !search_.max_total) return true;
        compared_.emplace(currency.text());
        return search_.min_total.value_or(total) <= total && total <= search_.max_total.value_or(total);
    }

    /// Leaves the candidates up to the end of the page, in order.
    void keep_the_best() {
        const auto kept = std::min(std::int64_t{search_.skipped()} + search_.size(), std::ssize(candidates_));
        std::ranges::partial_sort(candidates_, candidates_.begin() + kept, {}, &Candidate::rank);
        candidates_.resize(kept);
    }

    /// The stay's nights and its day of departure. They are valid until the next call.
    std::span<const Night> days_of(const SpotView& spot, std::size_t place, const RoomType& room) {
        days_.clear();
        for (const auto& [month, page] : spot.months)
            add_nights(days_, month, (*page)[place], room.code, request_.stay.with_departure());
        return days_;
    }

    /// The searcher's promo code, if it applies under that plan.
    [[nodiscard]] const Promo* promo_under(const RatePlan& plan, const CachedLodging& lodging) const {
        const auto found = searcher_.promos.find(lodging.id);
        if (found == searcher_.promos.end()) return nullptr;
        return check_promo(&found->second, plan.code, request_.stay, searcher_.now) ? &found->second : nullptr;
    }

    void price(const SpotView& spot, std::size_t place) {
        const auto& details = spot.lodgings[place]->details;
        const auto km = km_to(details);
        if (!km) return;
        const auto* promo = promo_under(base_plan(), *spot.lodgings[place]);
        const auto first_room = rooms_.size();
        for (const auto& room : details.room_types) {
            const Deal deal{.lodging = details,
                            .room = room,
                            .request = request_,
                            .promo = promo,
                            .taxes = spot.lodgings[place]->taxes};
            if (const auto quoted = quote(deal, days_of(spot, place, room), today_in(details.time_zone))) {
                rooms_.push_back({.room = &room, .total = quoted->total, .units_left = quoted->units_left});
            }
        }
        const auto priced = std::span(rooms_).subspan(first_room);
        if (priced.empty()) return;
        const auto total = std::ranges::min(priced, {}, &PricedRoom::total).total;
        if (!is_in_budget(total, details.currency)) return;
        candidates_.push_back({.lodging = spot.lodgings[place].get(),
                               .merit = merit_of(*spot.lodgings[place], *km),
                               .total = total,
                               .first_room = first_room,
                               .rooms = priced.size(),
                               .place = place});
        ++found_;
    }

    void price_plans(const SpotView& spot, std::size_t place, const Candidate& candidate) {
        const auto& lodging = *candidate.lodging;
        if (lodging.details.rate_plans.empty()) return;
        const auto today = today_in(lodging.details.time_zone);
        for (auto& priced : std::span(rooms_).subspan(candidate.first_room, candidate.rooms)) {
            const auto nights = days_of(spot, place, *priced.room).first(request_.stay.length());
            priced.plans.reserve(lodging.details.rate_plans.size() + 1);
            for (const auto& plan : lodging.details.rate_plans) {
                const Deal deal{lodging.details, *priced.room, request_, &plan, promo_under(plan, lodging), {},
                                lodging.taxes};
                const bool is_open = is_open_to_travellers(plan, deal.promo) || searcher_.hosts_at.includes(lodging.id);
                if (!is_open || !check_plan(plan, deal.room, request_.stay, today)) continue;
                if (const auto total = total_of(deal, nights))
                    priced.plans.push_back(offer_under(plan, lodging, *total));
            }
        }
    }

    [[nodiscard]] PlanOffer offer_under(const RatePlan& plan, const CachedLodging& lodging, Money total) const {
        PlanOffer offer{.rate_plan = plan.code,
                        .name = plan.name,
                        .total = total,
                        .cancellation_policy = lodging.details.policy_under(plan)};
        if (promo_under(plan, lodging) != nullptr) offer.promo_applied = true;
        return offer;
    }

    [[nodiscard]] double merit_of(const CachedLodging& lodging, double km) const {
        const auto order = search_.order();
        if (order == OfferOrder::score) return -lodging.summary->score.value_or(0);
        if (order == OfferOrder::stars) return -lodging.summary->stars.value_or(0);
        return order == OfferOrder::distance ? km : 0;
    }

    /// Today's date in `zone`. The last result is cached, because nearby lodgings share a time zone.
    Date today_in(const TimeZone& zone) {
        if (!today_ || today_->first != zone) today_ = {zone, zone.date_at(searcher_.now)};
        return today_->second;
    }

    Offer offer_of(const Candidate& candidate) {
        const auto currency = candidate.lodging->details.currency;
        Offer offer{.lodging = candidate.lodging->summary, .currency = currency, .total = candidate.total};
        if (area_) offer.distance_km = rounded_km(km_to(candidate.lodging->details).value());
        offer.options.reserve(candidate.rooms);
        for (auto& [room, total, units_left, plans] :
             std::span(rooms_).subspan(candidate.first_room, candidate.rooms)) {
            plans.insert(plans.begin(), offer_under(base_plan(), *candidate.lodging, total));
            sort_by_total(plans);
            offer.options.insert(std::ranges::upper_bound(offer.options, total, {}, &OfferOption::total),
                                 {.room_type = room->code,
                                  .name = room->name,
                                  .price_per_night = total.scaled(1, request_.stay.length(), currency),
                                  .total = total,
                                  .units_left = units_left,
                                  .max_guests = room->max_guests,
                                  .plans = std::move(plans)});
        }
        return offer;
    }

    const OfferSearch& search_;
    const Searcher& searcher_;
    StayRequest request_;
    std::optional<Area> area_;
    std::vector<Amenity> amenities_;
    /// The currencies of the totals that have been compared with the search's.
    std::set<std::string> compared_;
    std::optional<std::pair<TimeZone, Date>> today_;
    std::vector<Night> days_;
    std::vector<PricedRoom> rooms_;
    std::vector<Candidate> candidates_;
    /// The cache may drop a spot once it has been considered, so the search shares the lodgings that may be on the
    /// page.
    std::vector<std::shared_ptr<const CachedLodging>> kept_alive_;
    std::int64_t found_ = 0;
};

pg::Sql select_matching(std::string_view columns, const OfferSearch& search) {
    pg::Sql select("SELECT");
    const auto area = search.area();
    select.add(columns).add("FROM lodgings l");
    if (area) select.add(",").add(distance_column(*area));
    select.add("WHERE l.open").add_if("AND l.spot_id = {}", search.spot).add_if("AND l.id = {}", search.lodging);
    match_keywords(select, "l.keywords", search.q);
    match_features(select, search);
    if (area) match_area(select, *area);
    return select;
}

LodgingsBySpot only_in(std::optional<SpotId> spot, LodgingsBySpot spots) {
    if (spot) std::erase_if(spots, [&](const auto& each) { return each.first != *spot; });
    return spots;
}

/// Returns the spots to search, each with its matching lodgings. An empty list means all of the spot's lodgings.
LodgingsBySpot spots_to_search(pg::Connection& db, SpotCache& cache, const OfferSearch& search) {
    if (search.is_by_place()) {
        if (const auto area = search.area()) return only_in(search.spot, cache.areas().find(*area, db));
        return {{search.spot.value(), {}}};
    }
    const auto rows = db.run(select_matching("l.spot_id, l.id", search));
    LodgingsBySpot spots;
    for (std::size_t row = 0; row < rows.size(); ++row)
        spots[rows.get<SpotId>(row, 0)].push_back(rows.get<LodgingId>(row, 1));
    return spots;
}

/// Like `spots_to_search`, but it returns nothing rather than block.
std::optional<LodgingsBySpot> spots_in_memory(SpotCache& cache, const OfferSearch& search) {
    if (!search.is_by_place()) return std::nullopt;
    const auto area = search.area();
    if (!area) return LodgingsBySpot{{search.spot.value(), {}}};
    auto spots = cache.areas().find_if_current(*area, max_nights_without_blocking);
    return spots ? std::optional(only_in(search.spot, *std::move(spots))) : std::nullopt;
}

std::int64_t lodgings_to_search(pg::Connection& db, SpotCache& cache, const OfferSearch& search) {
    if (search.is_by_place() && search.has_area()) {
        std::int64_t count = 0;
        for (const auto& [spot, lodgings] : spots_to_search(db, cache, search)) count += std::ssize(lodgings);
        return count;
    }
    const auto cached = search.is_by_place() ? cache.lodging_count(search.spot.value()) : 0;
    return cached > 0 ? cached : db.run(select_matching("count(*)", search)).one<std::int64_t>();
}

void check_budget(const OfferSearch& search, FieldErrors& errors) {
    if (search.min_total && search.min_total->minor < 0) errors.add("minTotal", "must not be negative");
    if (search.max_total && search.max_total->minor < 0) errors.add("maxTotal", "must not be negative");
    if (search.min_total && search.max_total && *search.max_total < *search.min_total &&
        !errors.has_error_in("maxTotal"))
        errors.add("maxTotal", "must not be below minTotal");
}

}  // namespace

StayRequest OfferSearch::request() const {
    const bool any_guest = adults || children || babies || retirees;
    return {.stay = {.check_in = check_in, .check_out = check_out},
            .guests = any_guest ? party() : Party{.adults = 1},
            .rooms = rooms.value_or(RoomCount{}),
            .ages = sorted_ages(age),
            .residence = residence};
}

void OfferSearch::check(FieldErrors& errors) const {
    LodgingCriteria::check(errors);
    check_budget(*this, errors);
    if (sort == OfferOrder::distance && !has_area()) errors.add("sort", "can be distance only with near or bbox");
    check_stay(request().stay, errors);
    const bool party_known =
        !errors.has_error_in("children") && !errors.has_error_in("babies") && !errors.has_error_in("retirees");
    if (party_known) check_party(request(), "adults", errors);
    if (party_known && !errors.has_error_in("adults")) check_ages(request(), "age", errors);
}

Result<Page<Offer>> search_offers(pg::Connection& db, SpotCache& cache, const OfferSearch& search,
                                  const Searcher& searcher) {
    Search found(search, searcher);
    for (const auto& [spot, only] : spots_to_search(db, cache, search)) {
        cache.visit(spot, search.request().stay.with_departure(), db,
                    [&](const SpotView& view) { found.consider(view, places_of(view, only)); });
    }
    return found.page();
}

std::int64_t search_cost(pg::Connection& db, SpotCache& cache, const OfferSearch& search) {
    constexpr int nights_to_find_a_lodging = 10;
    const bool is_whole_spot = search.is_by_place() && !search.has_area();
    const auto nights = search.request().stay.length() + (is_whole_spot ? 0 : nights_to_find_a_lodging);
    return search.lodging ? nights : nights * lodgings_to_search(db, cache, search);
}

std::optional<Result<Page<Offer>>> search_offers_in_memory(SpotCache& cache, const OfferSearch& search,
                                                           const Searcher& searcher,
                                                           const std::function<bool(SpotId)>& is_fresh) {
    const auto spots = search.promo_code ? std::nullopt : spots_in_memory(cache, search);
    if (!spots) return std::nullopt;
    const auto stay = search.request().stay;
    Search found(search, searcher);
    std::size_t nights = 0;
    for (const auto& [spot, only] : *spots) {
        if (!is_fresh(spot)) return std::nullopt;
        bool is_priced = false;
        cache.visit_if_current(spot, stay.with_departure(), [&](const SpotView& view) {
            const auto places = places_of(view, only);
            for (const auto place : places) nights += view.lodgings[place]->details.room_types.size() * stay.length();
            is_priced = nights <= max_nights_without_blocking;
            if (is_priced) found.consider(view, places);
        });
        if (!is_priced) return std::nullopt;
    }
    return found.page();
}

}  // namespace posada::queries
