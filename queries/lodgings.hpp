#pragma once

#include "domain/lodging_history.hpp"
#include "queries/criteria.hpp"
#include "queries/filters.hpp"

namespace posada::queries {

/// The rating from a lodging's visible reviews.
struct Rating {
    /// The mean score of its reviews, to two decimals, or null if it has none.
    std::optional<double> score;
    /// How many reviews it has, not counting hidden ones.
    int review_count = 0;
    /// This is not part of the JSON. It is for callers that round the mean differently.
    int score_sum = 0;

    static Rating of(int review_count, int score_sum);
};
BOOST_DESCRIBE_STRUCT(Rating, (), (score, review_count))

struct LodgingIdentity {
    /// The lodging's id.
    LodgingId id;
    /// It rises with each edit, and is the ETag.
    Version version;
};
BOOST_DESCRIBE_STRUCT(LodgingIdentity, (), (id, version))

/// What an offer shows of its lodging.
/// Its members are as in LodgingIdentity, LodgingDetails and Rating.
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
    std::optional<Latitude> latitude;
    std::optional<Longitude> longitude;
    std::vector<Amenity> amenities;
};
BOOST_DESCRIBE_STRUCT(LodgingSummary, (),
                      (id, spot_id, name, description, stars, address, images, score, review_count, latitude, longitude,
                       amenities))

struct Lodging : LodgingIdentity, LodgingDetails, Rating {
    /// The fields that must be filled in before the lodging can open.
    std::vector<std::string> needs;
    /// How far it is from `near`, or from the centre of `bbox`. Without either, it is left out.
    Omissible<double> distance_km;

    [[nodiscard]] LodgingSummary summary() const;
};
BOOST_DESCRIBE_STRUCT(Lodging, (LodgingIdentity, LodgingDetails, Rating), (needs, distance_km))

struct LodgingFilter : Paging, LodgingCriteria {
    /// Only the lodgings of the tourist spot with this id.
    std::optional<SpotId> spot;
    /// Keywords. Each must start a word of the lodging's texts, ignoring case and accents.
    std::optional<Keywords> q;
    /// Only the lodgings with this reference.
    std::optional<Name> reference;
};
BOOST_DESCRIBE_STRUCT(LodgingFilter, (Paging, LodgingCriteria), (spot, q, reference))

/// Lists the open lodgings, and also the closed lodgings that `closed` gives access to.
Page<Lodging> list_lodgings(pg::Connection& db, const LodgingFilter& filter, const LodgingAccess& closed);
/// Finds a lodging, open or closed. A deleted lodging is not found.
Result<Lodging> find_lodging(pg::Connection& db, LodgingId id);
Result<Lodging> find_lodging_at(pg::Connection& db, LodgingId id, Version version);
/// The lodging must exist.
LodgingHistory history_of(pg::Connection& db, LodgingId id);
/// Whether the spot has a lodging of that name, ignoring case and accents. Deleted lodgings do not count.
bool has_lodging_named(pg::Connection& db, SpotId spot, std::string_view name);

/// A query over `lodgings l LEFT JOIN scores s` selects these columns first, and reads them with `lodging_in`.
constexpr std::string_view lodging_columns =
    "l.id, l.version, l.details, coalesce(s.review_count, 0), coalesce(s.score_sum, 0)";
Lodging lodging_in(const pg::Rows& rows, std::size_t row);

std::vector<TimeZone> time_zones_in_use(pg::Connection& db);

}  // namespace posada::queries
