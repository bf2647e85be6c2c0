#pragma once

#include "queries/filters.hpp"

namespace posada::queries {

struct Author {
    std::string first_name;
    std::string last_name;
};
BOOST_DESCRIBE_STRUCT(Author, (), (first_name, last_name))

struct Review {
    ReviewId id;
    LodgingId lodging_id;
    int score = 0;
    /// `text` and `author` are empty once the guest's data has been erased.
    std::optional<std::string> text;
    std::optional<Author> author;
    Instant posted_at;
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
