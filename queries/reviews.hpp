#pragma once

#include "queries/filters.hpp"

namespace posada::queries {

/// Its members are as in Contact.
struct Author {
    std::string first_name;
    std::string last_name;
};
BOOST_DESCRIBE_STRUCT(Author, (), (first_name, last_name))

struct Review {
    /// The review's id.
    ReviewId id;
    /// The lodging that it is about.
    LodgingId lodging_id;
    /// From 1 to 5, which is the best.
    int score = 0;
    /// What the guest wrote. It is null once their data has been erased.
    std::optional<std::string> text;
    /// Who wrote it. It is null once their data has been erased.
    std::optional<Author> author;
    /// When it was posted.
    Instant posted_at;
    /// If true, only the lodging's staff see it, and it does not count in the score.
    bool hidden = false;

    /// This is not part of the JSON.
    ReservationId reservation_id;
};
BOOST_DESCRIBE_STRUCT(Review, (), (id, lodging_id, score, text, author, posted_at, hidden))

enum class HiddenReviews : std::uint8_t { left_out, included };

/// Lists a lodging's reviews, newest first.
Page<Review> list_reviews(pg::Connection& db, LodgingId lodging, const Paging& paging, HiddenReviews hidden);
/// These two also find a hidden review.
Result<Review> find_review(pg::Connection& db, ReviewId id);
Result<Review> find_review_of(pg::Connection& db, ReservationId reservation);

}  // namespace posada::queries
