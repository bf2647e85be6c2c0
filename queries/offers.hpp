#pragma once

#include "domain/lodging_patch.hpp"
#include "domain/stay.hpp"
#include "queries/lodgings.hpp"

namespace posada::queries {

BOOST_DEFINE_FIXED_ENUM_CLASS(OfferOrder, std::uint8_t, price, score, stars)

struct OfferSearch : Paging, Guests {
    std::optional<SpotId> spot;
    std::optional<LodgingId> lodging;
    Date check_in;
    Date check_out;
    std::optional<RoomCount> rooms;
    std::optional<Keywords> q;
    /// Only lodgings that charge in it. Nothing is converted.
    std::optional<Currency> currency;
    std::optional<OfferOrder> sort;

    /// With no guests given, it is for one adult.
    [[nodiscard]] StayRequest request() const;
    void check(Faults& faults) const;
};
BOOST_DESCRIBE_STRUCT(OfferSearch, (Paging, Guests), (spot, lodging, check_in, check_out, rooms, q, currency, sort))

struct LodgingSummary {
    LodgingId id;
    SpotId spot_id;
    std::string name;
    std::string description;
    std::optional<int> stars;
    std::string address;
    std::vector<std::string> images;
    std::optional<double> score;
    int review_count = 0;
};
BOOST_DESCRIBE_STRUCT(LodgingSummary, (), (id, spot_id, name, description, stars, address, images, score, review_count))

struct OfferOption {
    std::string room_type;
    std::string name;
    /// The mean of the nights, for the whole party.
    Money price_per_night;
    Money total;
    /// Empty: rooms are not counted.
    std::optional<int> units_left;
};
BOOST_DESCRIBE_STRUCT(OfferOption, (), (room_type, name, price_per_night, total, units_left))

struct Offer {
    LodgingSummary lodging;
    Currency currency;
    /// Of the first option.
    Money total;
    /// The cheapest first.
    std::vector<OfferOption> options;
};
BOOST_DESCRIBE_STRUCT(Offer, (), (lodging, currency, total, options))

/// SQL picks, sorts and pages the lodgings. What is shown for each comes from `quote`, as a booking's price does.
Page<Offer> search_offers(pg::Connection& db, const OfferSearch& search, Instant now);

}  // namespace posada::queries
