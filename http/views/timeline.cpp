#include "http/views/timeline.hpp"

#include "domain/json/write.hpp"
#include "domain/unicode.hpp"
#include "events/codec.hpp"

namespace posada::http {

Result<TimelineStep> timeline_step(const queries::TimelineEvent& stored) {
    const auto event = decode(stored.body);
    if (!event) return refuse(Code::internal_error, event.error().detail);
    const auto actor = split(event->origin.actor, ':');
    TimelineStep step{
        .event_id = event->id,
        .type = std::string(type_of(event->fact)),
        .at = event->time,
        .recorded_at = event->recorded,
        .actor = {.kind = from_text<ActorKind>(actor.front()).value_or(ActorKind::system), .name = stored.actor_name},
        .summary = summary_of(event->fact, stored.lodging_before),
        .lodging_id = lodging_of(event->fact),
        .data = {std::visit([](const auto& fact) { return json::write(fact); }, event->fact)}};
    if (const auto* edit = std::get_if<LodgingEdited>(&event->fact))
        step.edited_fields = edit->changed_since(stored.lodging_before);
    if (const auto id = Uuid::parse(actor.back())) step.actor.id = *id;
    const ReservationId subject{subject_of(event->fact)};
    if (lodging_of(event->fact).value_or(LodgingId{subject.uuid}).uuid != subject.uuid) step.reservation_id = subject;
    return step;
}

}  // namespace posada::http
