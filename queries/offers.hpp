#pragma once

#include "domain/lodging_patch.hpp"
#include "domain/stay.hpp"
#include "queries/cache/spot_cache.hpp"
#include "queries/promo_codes.hpp"

namespace posada::queries {

BOOST_DEFINE_FIXED_ENUM_CLASS(OfferOrder, std::uint8_t, price, score, stars, distance)

/// A party in a query string.
struct GuestsInQuery : Guests {
    /// The age of a guest under 18, who is also counted in their kind. Repeat it for each. Some taxes depend on it.
    std::optional<MinorAges> age;
    /// The country that the guests live in. If it is not given, they count as residents.
    std::optional<KnownCountry> residence;
};
BOOST_DESCRIBE_STRUCT(GuestsInQuery, (Guests), (age, residence))

/// Its other members are as in Stay and LodgingFilter.
struct OfferSearch : Paging, GuestsInQuery, LodgingCriteria {
    std::optional<SpotId> spot;
    /// Only the lodging with this id.
    std::optional<LodgingId> lodging;
    Date check_in;
    Date check_out;
    /// How many rooms; 1 if not given.
    std::optional<RoomCount> rooms;
    std::optional<Keywords> q;
    /// Only the lodgings that charge in this currency. Prices are never converted.
    std::optional<Currency> currency;
    /// The cheapest, the best or the nearest first. The default is `distance` with an area, and otherwise `price`.
    std::optional<OfferOrder> sort;
    /// A promo code. It changes nothing where it does not apply.
    std::optional<RuleCode> promo_code;
    /// Only the offers whose `total` is at least this. It needs `currency` if the offers are in several currencies.
    std::optional<Money> min_total;
    /// Only the offers whose `total` is at most this. It needs `currency` if the offers are in several currencies.
    std::optional<Money> max_total;

    /// The stay to quote. If no guests are given, it is for one adult.
    [[nodiscard]] StayRequest request() const;
    [[nodiscard]] OfferOrder order() const {
        return sort.value_or(has_area() ? OfferOrder::distance : OfferOrder::price);
    }
    /// Whether its lodgings can be found without SQL, as those of a spot or an area.
    [[nodiscard]] bool is_by_place() const { return (spot || has_area()) && !lodging && (!q || q->empty()); }
    void check(FieldErrors& errors) const;
};
BOOST_DESCRIBE_STRUCT(OfferSearch, (Paging, GuestsInQuery, LodgingCriteria),
                      (spot, lodging, check_in, check_out, rooms, q, currency, sort, promo_code, min_total, max_total))

/// What a search's results depend on besides its parameters.
struct Searcher {
    Instant now;
    /// The lodgings whose private plans they may book.
    LodgingAccess hosts_at = LodgingAccess::none();
    /// What their promo code is at each lodging that has it.
    PromosByLodging promos;
};

struct PlanOffer {
    /// The plan's code, to book it with.
    std::string rate_plan;
    /// The plan's name.
    std::string name;
    /// Everything that the guest pays under this plan, without the extras that they may choose.
    Money total;
    /// What cancelling costs under this plan.
    CancellationPolicy cancellation_policy;
    /// True if the search's promo code applies, so that a booking must send it too. Otherwise it is left out.
    Omissible<bool> promo_applied;
};
BOOST_DESCRIBE_STRUCT(PlanOffer, (), (rate_plan, name, total, cancellation_policy, promo_applied))

/// Its other members are as in RoomType.
struct OfferOption {
    /// The room type's code, to book it with.
    std::string room_type;
    std::string name;
    /// The total divided by the number of nights.
    Money price_per_night;
    /// Everything that the guest pays under the plan `base`. Send it as `expected_total` when booking.
    Money total;
    /// The rooms that are free on the stay's fullest night, or null if rooms are not counted.
    std::optional<int> units_left;
    std::optional<int> max_guests;
    /// The plans that it can be booked under, `base` among them, the cheapest first.
    std::vector<PlanOffer> plans;
};
BOOST_DESCRIBE_STRUCT(OfferOption, (), (room_type, name, price_per_night, total, units_left, max_guests, plans))

struct Offer {
    /// The lodging that offers it.
    json::CachedJson<LodgingSummary> lodging;
    /// The currency of the amounts.
    Currency currency;
    /// The total of the cheapest option.
    Money total;
    /// The room types that can be booked, the cheapest first.
    std::vector<OfferOption> options;
    /// How far it is from `near`, or from the centre of `bbox`. Without either, it is left out.
    Omissible<double> distance_km;
};
BOOST_DESCRIBE_STRUCT(Offer, (), (lodging, currency, total, options, distance_km))

/// Finds the lodgings that can be booked for a stay. Each is priced by `quote`, exactly as a booking is. SQL is used
/// only to match keywords and to fill the cache. It fails rather than compare a total with those of several currencies.
Result<Page<Offer>> search_offers(pg::Connection& db, SpotCache& cache, const OfferSearch& search,
                                  const Searcher& searcher);
/// Estimates a search's work, as the number of lodgings times the number of nights. Finding a lodging other than by its
/// spot counts as ten nights more.
std::int64_t search_cost(pg::Connection& db, SpotCache& cache, const OfferSearch& search);

/// Like `search_offers`, but never blocks. It returns nothing unless the search is small and can be answered entirely
/// from the cache. `is_fresh` says whether the read models hold every write to a spot.
std::optional<Result<Page<Offer>>> search_offers_in_memory(SpotCache& cache, const OfferSearch& search,
                                                           const Searcher& searcher,
                                                           const std::function<bool(SpotId)>& is_fresh);

}  // namespace posada::queries
