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
    std::shared_ptr<const CachedLodging> lodging;
    /// The score or the stars, if the search sorts by either. It is negated so that the best sorts first.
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
void prefetch_after(const SpotView& spot, std::size_t place) {
    const auto ahead = [&](std::size_t steps) { return std::min(place + steps, spot.lodgings.size() - 1); };
    const auto& last = *spot.lodgings[ahead(4)];
    __builtin_prefetch(&last.details.currency);
    __builtin_prefetch(&last.details.room_types);
    __builtin_prefetch(&last.taxes);
    prefetch(spot.lodgings[ahead(2)]->details.room_types);
    for (const auto& [month, page] : spot.months) prefetch((*page)[ahead(2)]);
}

/// Prices lodgings with `quote`, exactly as a booking is priced, and returns a page of those that can be sold.
class Search {
public:
    Search(const OfferSearch& search, const Searcher& searcher)
        : search_(search), searcher_(searcher), request_(search.request()) {}

    /// Prices the spot's lodgings that are in `only`, or all of them if `only` is empty.
    void consider(const SpotView& spot, const std::set<LodgingId>& only) {
        candidates_.reserve(spot.lodgings.size());
        for (std::size_t place = 0; place < spot.lodgings.size(); ++place) {
            if (only.empty()) prefetch_after(spot, place);
            const auto& lodging = *spot.lodgings[place];
            const auto& details = lodging.details;
            const bool wanted = details.open && search_.currency.value_or(details.currency) == details.currency;
            if (wanted && (only.empty() || only.contains(lodging.id))) price(spot, place);
        }
        keep_the_best();
        for (const auto& candidate : candidates_) prefetch(candidate.lodging->details.rate_plans);
        for (auto& candidate : candidates_) {
            if (const auto place = std::exchange(candidate.place, std::nullopt)) price_plans(spot, *place, candidate);
        }
    }

    Page<Offer> page() {
        std::vector<Offer> offers;
        offers.reserve(std::min<std::size_t>(candidates_.size(), search_.size()));
        for (const auto& candidate : candidates_ | std::views::drop(search_.skipped()))
            offers.push_back(offer_of(candidate));
        return Page<Offer>::of(std::move(offers), search_, found_);
    }

private:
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
        candidates_.push_back({.lodging = spot.lodgings[place],
                               .merit = -merit_of(*spot.lodgings[place]->summary),
                               .total = std::ranges::min(priced, {}, &PricedRoom::total).total,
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

    [[nodiscard]] double merit_of(const LodgingSummary& lodging) const {
        if (search_.sort == OfferOrder::score) return lodging.score.value_or(0);
        return search_.sort == OfferOrder::stars ? lodging.stars.value_or(0) : 0;
    }

    /// Today's date in `zone`. The last result is cached, because nearby lodgings share a time zone.
    Date today_in(const TimeZone& zone) {
        if (!today_ || today_->first != zone) today_ = {zone, zone.date_at(searcher_.now)};
        return today_->second;
    }

    Offer offer_of(const Candidate& candidate) {
        const auto currency = candidate.lodging->details.currency;
        Offer offer{.lodging = candidate.lodging->summary, .currency = currency, .total = candidate.total};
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
    std::optional<std::pair<TimeZone, Date>> today_;
    std::vector<Night> days_;
    std::vector<PricedRoom> rooms_;
    std::vector<Candidate> candidates_;
    std::int64_t found_ = 0;
};

pg::Sql select_matching(std::string_view columns, const OfferSearch& search) {
    pg::Sql select("SELECT");
    select.add(columns).add("FROM lodgings l WHERE l.open");
    select.add_if("AND l.spot_id = {}", search.spot).add_if("AND l.id = {}", search.lodging);
    match_keywords(select, "l.keywords", search.q);
    return select;
}

/// Returns the spots to search, each with its matching lodgings. An empty set means all of the spot's lodgings.
std::map<SpotId, std::set<LodgingId>> spots_to_search(pg::Connection& db, const OfferSearch& search) {
    if (search.is_whole_spot()) return {{search.spot.value(), {}}};
    const auto rows = db.run(select_matching("l.spot_id, l.id", search));
    std::map<SpotId, std::set<LodgingId>> spots;
    for (std::size_t row = 0; row < rows.size(); ++row)
        spots[rows.get<SpotId>(row, 0)].insert(rows.get<LodgingId>(row, 1));
    return spots;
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
    check_stay(request().stay, errors);
    const bool party_known =
        !errors.has_error_in("children") && !errors.has_error_in("babies") && !errors.has_error_in("retirees");
    if (party_known) check_party(request(), "adults", errors);
    if (party_known && !errors.has_error_in("adults")) check_ages(request(), "age", errors);
}

Page<Offer> search_offers(pg::Connection& db, SpotCache& cache, const OfferSearch& search, const Searcher& searcher) {
    Search found(search, searcher);
    for (const auto& [spot, only] : spots_to_search(db, search)) {
        cache.visit(spot, search.request().stay.with_departure(), db,
                    [&](const SpotView& view) { found.consider(view, only); });
    }
    return found.page();
}

std::int64_t search_cost(pg::Connection& db, SpotCache& cache, const OfferSearch& search) {
    constexpr int nights_to_find_a_lodging = 10;
    const auto nights = search.request().stay.length() + (search.is_whole_spot() ? 0 : nights_to_find_a_lodging);
    if (search.lodging) return nights;
    const auto cached = search.is_whole_spot() ? cache.lodging_count(search.spot.value()) : 0;
    return nights * (cached > 0 ? cached : db.run(select_matching("count(*)", search)).one<std::int64_t>());
}

std::optional<Page<Offer>> search_offers_in_memory(SpotCache& cache, const OfferSearch& search,
                                                   const Searcher& searcher) {
    if (!search.is_whole_spot() || search.promo_code) return std::nullopt;
    const auto stay = search.request().stay;
    std::optional<Search> found;
    cache.visit_if_current(search.spot.value(), stay.with_departure(), [&](const SpotView& view) {
        std::size_t nights = 0;
        for (const auto& lodging : view.lodgings) nights += lodging->details.room_types.size() * stay.length();
        if (nights <= max_nights_without_blocking) found.emplace(search, searcher).consider(view, {});
    });
    return found ? std::optional(found->page()) : std::nullopt;
}

}  // namespace posada::queries
