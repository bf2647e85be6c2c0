#include "queries/offers.hpp"

#include <algorithm>

#include "domain/pricing/quote.hpp"

namespace posada::queries {
namespace {

/// The most room-nights that a search may price on a thread that must not block.
constexpr std::size_t max_nights_without_blocking = 4000;

struct PricedRoom {
    const RoomType* room = nullptr;
    Money total;
    std::optional<int> units_left;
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

    /// The sort key. Totals in different currencies cannot be compared, so the currency sorts before the total.
    [[nodiscard]] auto rank() const {
        return std::tie(merit, lodging->details.currency, total, lodging->registered_at, lodging->id);
    }
};

/// Prices lodgings with `quote`, exactly as a booking is priced, and returns a page of those that can be sold.
class Search {
public:
    Search(const OfferSearch& search, Instant now) : search_(search), request_(search.request()), now_(now) {}

    /// Prices the spot's lodgings that are in `only`, or all of them if `only` is empty.
    void consider(const SpotView& spot, const std::set<LodgingId>& only) {
        candidates_.reserve(spot.lodgings.size());
        for (std::size_t place = 0; place < spot.lodgings.size(); ++place) {
            const auto& lodging = *spot.lodgings[place];
            const auto& details = lodging.details;
            const bool wanted = details.open && search_.currency.value_or(details.currency) == details.currency;
            if (wanted && (only.empty() || only.contains(lodging.id))) price(spot, place);
        }
    }

    Page<Offer> page() {
        const auto size = std::ssize(candidates_);
        const auto first = candidates_.begin() + std::min<std::int64_t>(search_.skipped(), size);
        const auto last =
            candidates_.begin() + std::min<std::int64_t>(std::int64_t{search_.skipped()} + search_.size(), size);
        std::ranges::partial_sort(candidates_, last, {}, &Candidate::rank);

        std::vector<Offer> offers;
        offers.reserve(static_cast<std::size_t>(last - first));
        for (const auto& candidate : std::span(first, last)) offers.push_back(offer_of(candidate));
        return Page<Offer>::of(std::move(offers), search_, size);
    }

private:
    void price(const SpotView& spot, std::size_t place) {
        const auto& details = spot.lodgings[place]->details;
        const auto first_room = rooms_.size();
        for (const auto& room : details.room_types) {
            nights_.clear();
            for (const auto& [month, page] : spot.months)
                add_nights(nights_, month, (*page)[place], room.code, request_.stay);
            if (const auto quoted = quote(details, room, request_, nights_, today_in(details.time_zone))) {
                rooms_.push_back({.room = &room, .total = quoted->total, .units_left = quoted->units_left});
            }
        }
        const auto priced = std::span(rooms_).subspan(first_room);
        if (priced.empty()) return;
        candidates_.push_back({.lodging = spot.lodgings[place],
                               .merit = -merit_of(*spot.lodgings[place]->summary),
                               .total = std::ranges::min(priced, {}, &PricedRoom::total).total,
                               .first_room = first_room,
                               .rooms = priced.size()});
    }

    [[nodiscard]] double merit_of(const LodgingSummary& lodging) const {
        if (search_.sort == OfferOrder::score) return lodging.score.value_or(0);
        return search_.sort == OfferOrder::stars ? lodging.stars.value_or(0) : 0;
    }

    /// Today's date in `zone`. The last result is cached, because nearby lodgings share a time zone.
    Date today_in(const TimeZone& zone) {
        if (!today_ || today_->first != zone) today_ = {zone, zone.date_at(now_)};
        return today_->second;
    }

    [[nodiscard]] Offer offer_of(const Candidate& candidate) const {
        const auto currency = candidate.lodging->details.currency;
        Offer offer{.lodging = candidate.lodging->summary, .currency = currency, .total = candidate.total};
        for (const auto& [room, total, units_left] : std::span(rooms_).subspan(candidate.first_room, candidate.rooms)) {
            offer.options.insert(std::ranges::upper_bound(offer.options, total, {}, &OfferOption::total),
                                 {.room_type = room->code,
                                  .name = room->name,
                                  .price_per_night = total.scaled(1, request_.stay.length(), currency),
                                  .total = total,
                                  .units_left = units_left,
                                  .max_guests = room->max_guests});
        }
        return offer;
    }

    const OfferSearch& search_;
    StayRequest request_;
    Instant now_;
    std::optional<std::pair<TimeZone, Date>> today_;
    std::vector<Night> nights_;
    std::vector<PricedRoom> rooms_;
    std::vector<Candidate> candidates_;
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
            .rooms = rooms.value_or(RoomCount{})};
}

void OfferSearch::check(FieldErrors& errors) const {
    check_stay(request().stay, errors);
    const bool party_known =
        !errors.has_error_in("children") && !errors.has_error_in("babies") && !errors.has_error_in("retirees");
    if (party_known) check_party(request(), "adults", errors);
}

Page<Offer> search_offers(pg::Connection& db, SpotCache& cache, const OfferSearch& search, Instant now) {
    Search found(search, now);
    for (const auto& [spot, only] : spots_to_search(db, search)) {
        cache.visit(spot, search.request().stay, db, [&](const SpotView& view) { found.consider(view, only); });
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

std::optional<Page<Offer>> search_offers_in_memory(SpotCache& cache, const OfferSearch& search, Instant now) {
    if (!search.is_whole_spot()) return std::nullopt;
    const auto stay = search.request().stay;
    std::optional<Search> found;
    cache.visit_if_current(search.spot.value(), stay, [&](const SpotView& view) {
        std::size_t nights = 0;
        for (const auto& lodging : view.lodgings) nights += lodging->details.room_types.size() * stay.length();
        if (nights <= max_nights_without_blocking) found.emplace(search, now).consider(view, {});
    });
    return found ? std::optional(found->page()) : std::nullopt;
}

}  // namespace posada::queries
