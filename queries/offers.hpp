#pragma once

#include "domain/lodging_patch.hpp"
#include "domain/stay.hpp"
#include "queries/cache/spot_cache.hpp"

namespace posada::queries {

BOOST_DEFINE_FIXED_ENUM_CLASS(OfferOrder, std::uint8_t, price, score, stars)

/// Its other members are as in Stay and LodgingFilter.
struct OfferSearch : Paging, Guests {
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
    /// The cheapest first, which is the default, or the best first.
    std::optional<OfferOrder> sort;

    /// The stay to quote. If no guests are given, it is for one adult.
    [[nodiscard]] StayRequest request() const;
    [[nodiscard]] bool is_whole_spot() const { return spot && !lodging && (!q || q->empty()); }
    void check(FieldErrors& errors) const;
};
BOOST_DESCRIBE_STRUCT(OfferSearch, (Paging, Guests), (spot, lodging, check_in, check_out, rooms, q, currency, sort))

/// Its other members are as in RoomType.
struct OfferOption {
    /// The room type's code, to book it with.
    std::string room_type;
    std::string name;
    /// The mean price of a night, for the whole party.
    Money price_per_night;
    /// The price of the whole stay. Send it as `expected_total` when booking.
    Money total;
    /// The rooms that are free on the stay's fullest night, or null if rooms are not counted.
    std::optional<int> units_left;
    std::optional<int> max_guests;
};
BOOST_DESCRIBE_STRUCT(OfferOption, (), (room_type, name, price_per_night, total, units_left, max_guests))

struct Offer {
    /// The lodging that offers it.
    json::CachedJson<LodgingSummary> lodging;
    /// The currency of the amounts.
    Currency currency;
    /// The total of the cheapest option.
    Money total;
    /// The room types that can be booked, the cheapest first.
    std::vector<OfferOption> options;
};
BOOST_DESCRIBE_STRUCT(Offer, (), (lodging, currency, total, options))

/// Finds the lodgings that can be booked for a stay. Each is priced by `quote`, exactly as a booking is. SQL is used
/// only to match keywords and to fill the cache.
Page<Offer> search_offers(pg::Connection& db, SpotCache& cache, const OfferSearch& search, Instant now);
/// Estimates a search's work, as the number of lodgings times the number of nights. Finding a lodging by SQL counts as
/// ten nights more.
std::int64_t search_cost(pg::Connection& db, SpotCache& cache, const OfferSearch& search);

/// Like `search_offers`, but never blocks. It returns nothing unless the search is small and can be answered entirely
/// from the cache.
std::optional<Page<Offer>> search_offers_in_memory(SpotCache& cache, const OfferSearch& search, Instant now);

}  // namespace posada::queries
