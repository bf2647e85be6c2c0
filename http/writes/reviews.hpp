#pragma once

#include "http/call.hpp"
#include "queries/reviews.hpp"

namespace posada::http {

/// Its other members are as in Review.
struct NewReview {
    Count<1, 5> score;
    /// What the guest has to say. It is published under their name.
    Text<1, 5000> text;
};
BOOST_DESCRIBE_STRUCT(NewReview, (), (score, text))

Result<queries::Review> post_review(Call& call, ReservationId reservation, const NewReview& review);

}  // namespace posada::http
