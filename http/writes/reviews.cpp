#include "http/writes/reviews.hpp"

#include "http/authorization.hpp"
#include "http/routes.hpp"
#include "infra/crypto.hpp"

namespace posada::http {
namespace {

/// Its members are as in Review.
struct Moderation {
    bool hidden = false;
};
BOOST_DESCRIBE_STRUCT(Moderation, (), (hidden))

Result<queries::Review> review_own_stay(Call& call, const NewReview& review) {
    return post_review(call, TRY(call.id<ReservationId>("reservationId")), review);
}

Result<queries::Review> moderate_review(Call& call, const Moderation& moderation) {
    auto review = TRY(queries::find_review(*TRY(call.read(listings)), TRY(call.id<ReviewId>("reviewId"))));
    TRY(check_lodging_access(call, review.lodging_id));
    TRY(call.execute(commands::ModerateReview{.id = review.reservation_id, .hidden = moderation.hidden}));
    review.hidden = moderation.hidden;
    return review;
}

}  // namespace

Result<queries::Review> post_review(Call& call, ReservationId reservation, const NewReview& review) {
    const auto result =
        TRY(call.execute(commands::PostReview{.id = reservation,
                                              .review_id = crypto::new_id<ReviewId>(reservation.uuid.shard()),
                                              .score = review.score,
                                              .text = TRY(call.seal(review.text))}));
    return queries::find_review(*TRY(call.read_after(result)), {result.id});
}

void add_review_writes(RouteGroup& api) {
    api.post("/reservations/{reservationId}/review",
             {.summary = "Review a stay, once",
              .access = access::guests,
              .refusals = {Code::already_reviewed, Code::not_active},
              .example = R"({"score": 5, "text": "Quiet and clean."})"},
             review_own_stay);
    api.patch("/reviews/{reviewId}",
              {.summary = "Hide a review, or show it again", .access = access::hosts, .example = R"({"hidden": true})"},
              moderate_review);
}

}  // namespace posada::http
