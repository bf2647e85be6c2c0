#pragma once

#include "http/call.hpp"
#include "queries/lodgings.hpp"
#include "queries/reviews.hpp"

// Lodgings and reviews in the original API's JSON format.
namespace posada::http::classic {

struct SpotLabel {
    SpotId id;
    std::string name;
};
BOOST_DESCRIBE_STRUCT(SpotLabel, (), (id, name))

struct BriefModel {
    LodgingId id;
    std::string name;
    std::string description;
    int quantity_of_stars = 0;
    std::string address;
    std::vector<std::string> images_path;
    json::Raw price_per_night;
    json::Raw reviews_average_score;
    SpotLabel lodging_tourist_spot_model;
};
BOOST_DESCRIBE_STRUCT(BriefModel, (),
                      (id, name, description, quantity_of_stars, address, images_path, price_per_night,
                       reviews_average_score, lodging_tourist_spot_model))

struct ReviewModel {
    ReviewId id;
    int score = 0;
    std::string description;
    std::string name_of_who_comments;
    std::string last_name_of_who_comments;
};
BOOST_DESCRIBE_STRUCT(ReviewModel, (), (id, score, description, name_of_who_comments, last_name_of_who_comments))

struct LodgingModel : BriefModel {
    bool is_available = false;
    std::vector<ReviewModel> reviews_for_lodging;
};
BOOST_DESCRIBE_STRUCT(LodgingModel, (BriefModel), (is_available, reviews_for_lodging))

/// Whether the price is within the original's limits.
bool is_classic_price(Money price);

/// The room type whose price is shown as the lodging's price. It is null if the lodging has no room types.
const RoomType* cheapest_room(const LodgingDetails& lodging);

BriefModel brief_model(const Call& call, const queries::Lodging& lodging, std::string spot_name);
ReviewModel review_model(const queries::Review& review);
/// Builds the lodgings' models, including their spots' names and their visible reviews.
Result<std::vector<LodgingModel>> lodging_models(Call& call, std::span<const queries::Lodging> lodgings);

}  // namespace posada::http::classic
