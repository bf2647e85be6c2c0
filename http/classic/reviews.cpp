#include "http/writes/reviews.hpp"

#include "http/classic/lodging_models.hpp"
#include "http/classic/routes.hpp"

namespace posada::http::classic {
namespace {

struct ReviewForm {
    ReservationCode id_of_reserve_associated;
    int score = 0;
    std::string description;
};
BOOST_DESCRIBE_STRUCT(ReviewForm, (), (id_of_reserve_associated, score, description))

Result<ReviewModel> post_guest_review(Call& call, const ReviewForm& form) {
    const auto reservation = TRY(reservation_for_code(call, form.id_of_reserve_associated));
    const auto fields =
        json::Value::object().set("score", json::Value::number(form.score)).set("text", form.description);
    return review_model(TRY(post_review(call, reservation, TRY(json::read<NewReview>(fields)))));
}

Result<ReviewModel> one_review(Call& call, const NoInput& /*none*/) {
    const auto id = TRY(path_id<ReviewId>(call));
    const auto review = TRY(queries::find_review(*TRY(call.read(listings)), id));
    if (review.hidden) return no_such("review");
    TRY(queries::find_lodging(*TRY(call.read(listings)), review.lodging_id));
    return review_model(review);
}

}  // namespace

void add_reviews(Routes& api) {
    api.add("POST", "/reviews", {.summary = "Review a stay, by its code", .access = access::anyone}, post_guest_review);
    api.add("GET", "/reviews/{id}", {.summary = "A review", .access = access::anyone}, one_review);
    api.add("GET", "/touristSpots/reviews/{id}", {.summary = "A review", .access = access::anyone}, one_review);
}

}  // namespace posada::http::classic
