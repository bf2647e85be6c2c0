#pragma once

#include "queries/timeline.hpp"

namespace posada::http {

BOOST_DEFINE_FIXED_ENUM_CLASS(ActorKind, std::uint8_t, anonymous, guest, system, account, key)

struct Actor {
    ActorKind kind = ActorKind::system;
    /// The id of the account or API key.
    std::optional<Uuid> id;
    /// The account's e-mail address or the key's name. It is empty if the caller is an analyst, or if the account or
    /// key has been deleted.
    std::optional<std::string> name;
};
BOOST_DESCRIBE_STRUCT(Actor, (), (kind, id, name))

/// Who did what, and when.
struct TimelineStep {
    Uuid event_id;
    std::string type;
    std::optional<ReservationId> reservation_id;
    /// When it happened.
    Instant at;
    Instant recorded_at;
    Actor actor;
    std::string summary;
};
BOOST_DESCRIBE_STRUCT(TimelineStep, (), (event_id, type, reservation_id, at, recorded_at, actor, summary))

Result<TimelineStep> timeline_step(const queries::TimelineEvent& stored);

}  // namespace posada::http
