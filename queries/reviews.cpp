#include "queries/reviews.hpp"

#include "infra/postgres/paged.hpp"
#include "queries/sealed.hpp"

namespace posada::queries {
namespace {

constexpr std::string_view review_columns = R"(
    v.id, v.lodging_id, v.score, v.posted_at, v.hidden, v.reservation_id,
    v.text_box, (SELECT key FROM vault.keys WHERE id = v.text_key),
    guest.contact_box, (SELECT key FROM vault.keys WHERE id = guest.contact_key))";

constexpr std::string_view reviews_with_guests = R"(
    FROM reviews v LEFT JOIN LATERAL (
        SELECT contact_box, contact_key FROM reservations
        WHERE id = v.reservation_id AND contact_box IS NOT NULL ORDER BY version DESC LIMIT 1) guest ON true)";

Review review_in(const pg::Rows& rows, std::size_t row) {
    using Key = std::optional<pg::Bytes>;
    Review review{.id = rows.get<ReviewId>(row, 0),
                  .lodging_id = rows.get<LodgingId>(row, 1),
                  .score = rows.get<int>(row, 2),
                  .text = open_text(rows.get<pg::Cell>(row, 6), rows.get<Key>(row, 7)),
                  .posted_at = rows.get<Instant>(row, 3),
                  .hidden = rows.get<bool>(row, 4),
                  .reservation_id = rows.get<ReservationId>(row, 5)};
    if (const auto guest = open_contact(rows.get<pg::Cell>(row, 8), rows.get<Key>(row, 9))) {
        review.author = {.first_name = guest->first_name, .last_name = guest->last_name};
    }
    return review;
}

Result<Review> only_review(pg::Connection& db, const pg::Sql& where) {
    const auto rows = db.run(pg::Sql("SELECT").add(review_columns).add(reviews_with_guests).add(where));
    if (rows.empty()) return no_such("review");
    return review_in(rows, 0);
}

}  // namespace

Page<Review> list_reviews(pg::Connection& db, LodgingId lodging, const Paging& paging, HiddenReviews hidden) {
    pg::Sql source(reviews_with_guests);
    source.add("WHERE v.lodging_id = {}", lodging);
    if (hidden == HiddenReviews::left_out) source.add("AND NOT v.hidden");
    return pg::page_of<Review>(db, {.columns = review_columns, .source = source, .order = "v.posted_at DESC, v.id"},
                               paging, review_in);
}

Result<Review> find_review(pg::Connection& db, ReviewId id) {
    return only_review(db, pg::Sql("WHERE v.id = {}", id));
}

Result<Review> find_review_of(pg::Connection& db, ReservationId reservation) {
    return only_review(db, pg::Sql("WHERE v.reservation_id = {}", reservation));
}

}  // namespace posada::queries
