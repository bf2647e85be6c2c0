#pragma once

#include "queries/timeline.hpp"

namespace posada::http {

BOOST_DEFINE_FIXED_ENUM_CLASS(ActorKind, std::uint8_t, anonymous, guest, system, account, key)

struct Actor {
    /// A traveller without a code, a guest with one, Posada itself, a member of staff, or an API key.
    ActorKind kind = ActorKind::system;
    /// The id of the account or API key, or null.
    std::optional<Uuid> id;
    /// The account's e-mail address or the key's name. It is null for an analyst, or if either has been deleted.
    std::optional<std::string> name;
};
BOOST_DESCRIBE_STRUCT(Actor, (), (kind, id, name))

/// Who did what, and when.
struct TimelineStep {
    /// The event's id.
    Uuid event_id;
    /// The event's type.
    std::string type;
    /// The reservation that it is about, or null.
    std::optional<ReservationId> reservation_id;
    /// When it happened.
    Instant at;
    /// When it was written to the log. For imported history that is later.
    Instant recorded_at;
    /// Who did it.
    Actor actor;
    /// What happened, in English.
    std::string summary;
    /// The lodging that it is about, or null.
    std::optional<LodgingId> lodging_id;
    /// The event's `data`, from which a client can write a summary in any language.
    json::Raw data;
    /// For an edit of a lodging, the fields that it changed.
    std::vector<std::string> edited_fields;
};
BOOST_DESCRIBE_STRUCT(TimelineStep, (),
                      (event_id, type, reservation_id, at, recorded_at, actor, summary, lodging_id, data,
                       edited_fields))

Result<TimelineStep> timeline_step(const queries::TimelineEvent& stored);

}  // namespace posada::http
