#include "commands/reservations/review.hpp"

#include "commands/state.hpp"

namespace posada::commands {

Decision decide(const State& state, const PostReview& command, Instant /*now*/) {
    const auto reservation = TRY(state.reservation(command.id));
    if (reservation.reviewed) return refuse(Code::already_reviewed, "This reservation has a review already.");
    if (!reservation.was_confirmed)
        return refuse(Code::not_active, "A hold that was never confirmed cannot be reviewed.");
    return just(ReviewPosted{.reservation_id = command.id,
                             .lodging_id = reservation.lodging_id,
                             .review_id = command.review_id,
                             .score = command.score,
                             .text = command.text,
                             .at = command.at});
}

Decision decide(const State& state, const ModerateReview& command, Instant /*now*/) {
    const auto reservation = TRY(state.reservation(command.id));
    if (!reservation.reviewed) return no_such("review");
    return just(
        ReviewModerated{.reservation_id = command.id, .lodging_id = reservation.lodging_id, .hidden = command.hidden});
}

}  // namespace posada::commands
