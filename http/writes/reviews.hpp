#pragma once

#include "http/call.hpp"
#include "queries/reviews.hpp"

namespace posada::http {

struct NewReview {
    Count<1, 5> score;
    Text<1, 5000> text;
};
BOOST_DESCRIBE_STRUCT(NewReview, (), (score, text))

Result<queries::Review> post_review(Call& call, ReservationId reservation, const NewReview& review);

}  // namespace posada::http
