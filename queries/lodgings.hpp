#pragma once

#include "domain/lodging.hpp"
#include "queries/filters.hpp"

namespace posada::queries {

/// Over a lodging's visible reviews.
struct Rating {
    /// The mean, to two decimals. Empty: unrated.
    std::optional<double> score;
    int review_count = 0;
    /// Not shown; for a caller that rounds the mean another way.
    int score_sum = 0;

    static Rating of(int review_count, int score_sum);
};
BOOST_DESCRIBE_STRUCT(Rating, (), (score, review_count))

struct LodgingIdentity {
    LodgingId id;
    Version version;
};
BOOST_DESCRIBE_STRUCT(LodgingIdentity, (), (id, version))

/// What an offer shows of its lodging.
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

struct Lodging : LodgingIdentity, LodgingDetails, Rating {
    /// The fields that it needs before it can be open.
    std::vector<std::string> needs;

    [[nodiscard]] LodgingSummary summary() const;
};
BOOST_DESCRIBE_STRUCT(Lodging, (LodgingIdentity, LodgingDetails, Rating), (needs))

struct LodgingFilter : Paging {
    std::optional<SpotId> spot;
    std::optional<Keywords> q;
    std::optional<Name> reference;
};
BOOST_DESCRIBE_STRUCT(LodgingFilter, (Paging), (spot, q, reference))

/// The open lodgings, and those closed ones that are within `closed`.
Page<Lodging> list_lodgings(pg::Connection& db, const LodgingFilter& filter, const LodgingAccess& closed);
/// Open or closed, but not deleted.
Result<Lodging> find_lodging(pg::Connection& db, LodgingId id);
Result<Lodging> find_lodging_at(pg::Connection& db, LodgingId id, Version version);
/// Ignoring case and accents, and deleted lodgings.
bool has_lodging_named(pg::Connection& db, SpotId spot, std::string_view name);

/// For queries over `lodgings l LEFT JOIN scores s`: the first columns to select, and how to read them.
constexpr std::string_view lodging_columns =
    "l.id, l.version, l.details, coalesce(s.review_count, 0), coalesce(s.score_sum, 0)";
Lodging lodging_in(const pg::Rows& rows, std::size_t row);

}  // namespace posada::queries
