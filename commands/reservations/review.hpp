#pragma once

#include "commands/decision.hpp"

namespace posada::commands {

struct PostReview {
    ReservationId id;
    /// The review's id is public, so it must not reveal the reservation's id.
    ReviewId review_id;
    Count<1, 5> score;
    Sealed text;
    /// When it was written, if not now.
    std::optional<Instant> at;
};
BOOST_DESCRIBE_STRUCT(PostReview, (), (id, review_id, score, text, at))

struct ModerateReview {
    ReservationId id;
    bool hidden = false;
};
BOOST_DESCRIBE_STRUCT(ModerateReview, (), (id, hidden))

Decision decide(const State& state, const PostReview& command, Instant now);
Decision decide(const State& state, const ModerateReview& command, Instant now);

}  // namespace posada::commands
