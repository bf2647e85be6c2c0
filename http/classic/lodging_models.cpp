#include "http/classic/lodging_models.hpp"

#include <algorithm>

#include "http/classic/routes.hpp"
#include "queries/catalogue.hpp"

namespace posada::http::classic {

bool is_classic_price(Money price) {
    return price >= Money{} && price <= Money{.minor = 100'000};
}

const RoomType* cheapest_room(const LodgingDetails& lodging) {
    const auto cheapest = std::ranges::min_element(lodging.room_types, {}, &RoomType::price);
    return cheapest == lodging.room_types.end() ? nullptr : &*cheapest;
}

BriefModel brief_model(const Call& call, const queries::Lodging& lodging, std::string spot_name) {
    const auto* room = cheapest_room(lodging);
    BriefModel model{.id = lodging.id,
                     .name = lodging.name,
                     .description = lodging.description,
                     .quantity_of_stars = lodging.stars.value_or(0),
                     .address = lodging.address,
                     .price_per_night = as_float(room != nullptr ? room->price : Money{}),
                     .reviews_average_score = as_float(mean_score(lodging.score_sum, lodging.review_count)),
                     .lodging_tourist_spot_model = {.id = lodging.spot_id, .name = std::move(spot_name)}};
    for (const auto& image : lodging.images) model.images_path.push_back(picture_url(call, image));
    return model;
}

ReviewModel review_model(const queries::Review& review) {
    const auto author = review.author.value_or(queries::Author{});
    return {.id = review.id,
            .score = review.score,
            .description = review.text.value_or(""),
            .name_of_who_comments = author.first_name,
            .last_name_of_who_comments = author.last_name};
}

Result<std::vector<LodgingModel>> lodging_models(Call& call, std::span<const queries::Lodging> lodgings) {
    const auto db = TRY(call.read(listings));
    std::map<SpotId, std::string> spot_names;
    std::vector<LodgingModel> models;
    models.reserve(lodgings.size());
    for (const auto& lodging : lodgings) {
        auto& spot_name = spot_names[lodging.spot_id];
        if (spot_name.empty()) spot_name = TRY(queries::find_spot(*db, lodging.spot_id)).name;
        models.push_back({brief_model(call, lodging, spot_name), lodging.open});
        if (lodging.review_count == 0) continue;
        const auto reviews = queries::list_reviews(*db, lodging.id, Paging::whole(), queries::HiddenReviews::left_out);
        std::ranges::transform(reviews.items, std::back_inserter(models.back().reviews_for_lodging), review_model);
    }
    return models;
}

}  // namespace posada::http::classic
