#include "queries/events.hpp"

#include "domain/unicode.hpp"
#include "events/codec.hpp"
#include "events/schema.hpp"
#include "http/authorization.hpp"
#include "http/routes.hpp"
#include "http/views/tail.hpp"
#include "http/views/timeline.hpp"

namespace posada::http {
namespace {

struct EventTypeLink {
    /// The event type, with its version.
    std::string type;
    /// The path of its JSON Schema.
    std::string schema;
};
BOOST_DESCRIBE_STRUCT(EventTypeLink, (), (type, schema))

/// Replaces patterns such as `reservation` with the event types that they match.
Result<> spell_out_types(std::optional<queries::EventTypes>& patterns) {
    if (!patterns) return {};
    queries::EventTypes all;
    for (const auto& pattern : *patterns) {
        const auto types = event_types_matching(pattern);
        if (types.empty())
            return invalid("type", fmt::format("must name event types, which {} does not", quotable(pattern)));
        for (const auto type : types) all.push_back({std::string(type)});
    }
    patterns = std::move(all);
    return {};
}

Result<queries::EventFilter> checked_event_filter(const Call& call, queries::EventFilter filter) {
    if (filter.lodging) TRY(check_lodging_access(call, *filter.lodging));
    if (filter.cursor && filter.cursor->partition_count() > call.services.log.partitions()) {
        return invalid("cursor", "must be one that this log gave out");
    }
    TRY(spell_out_types(filter.type));
    return filter;
}

Result<queries::EventPage> list_events(Call& call, const queries::EventFilter& asked) {
    const auto filter = TRY(checked_event_filter(call, asked));
    std::optional<Uuid> topic;
    if (filter.lodging) topic = filter.lodging->uuid;
    if (filter.reservation) topic = filter.reservation->uuid;
    return queries::read_events(*TRY(call.read(topic)), filter, call.caller.lodging_access());
}

Result<Response> tail_events(Call& call, const queries::EventFilter& asked) {
    auto filter = asked;
    // A client that reconnects repeats its first URL, so the header overrides `cursor`.
    if (const auto last_seen = call.request.headers.find("Last-Event-ID").value_or(""); !last_seen.empty()) {
        const auto cursor = LogPoint::parse(last_seen);
        if (!cursor) return invalid("Last-Event-ID", cursor.error());
        filter.cursor = *cursor;
    }
    filter = TRY(checked_event_filter(call, filter));
    if (!filter.cursor) {
        // Wait until the node has taken its partitions, because until then it does not know where the log ends.
        TRY(call.services.freshness.await({}));
        filter.cursor = call.services.freshness.log_end();
    }
    auto slot = call.services.tail_slots.take(call.caller.actor());
    if (!slot) {
        call.response_headers.emplace_back("Retry-After", "2");
        return std::unexpected(slot.error());
    }

    auto token = TRY(native_dialect().credential(call.request, {})).value_or("");
    return Response{.headers = {{"Content-Type", "text/event-stream"}, {"X-Accel-Buffering", "no"}},
                    .stream = Tail(call.services, std::move(token), std::move(filter), *std::move(slot))};
}

Result<Page<TimelineStep>> steps_of(const Call& call, const Page<queries::TimelineEvent>& stored, const Paging& query) {
    auto page = Page<TimelineStep>::of({}, query, stored.total);
    for (const auto& event : stored.items) {
        auto& step = page.items.emplace_back(TRY(timeline_step(event)));
        if (!access::hosts.admits(call.caller)) step.actor.name.reset();
    }
    return page;
}

template <class AnyId>
Result<Page<TimelineStep>> timeline_about(Call& call, AnyId id, queries::TimelineQuery query) {
    TRY(spell_out_types(query.type));
    return steps_of(call, TRY(queries::timeline_of(*TRY(call.read(id.uuid)), id, query)), query);
}

Result<Page<TimelineStep>> recent_timeline(Call& call, const queries::TimelineQuery& asked) {
    auto query = asked;
    TRY(spell_out_types(query.type));
    return steps_of(call, queries::recent_timeline(*TRY(call.read(std::nullopt)), call.caller.lodging_access(), query),
                    query);
}

Result<Page<TimelineStep>> reservation_timeline(Call& call, const queries::TimelineQuery& query) {
    return timeline_about(call, TRY(call.id<ReservationId>("reservationId")), query);
}

Result<Page<TimelineStep>> lodging_timeline(Call& call, const queries::TimelineQuery& query) {
    return timeline_about(call, TRY(call.id<LodgingId>("lodgingId")), query);
}

Result<Page<EventTypeLink>> list_event_types(Call& /*call*/, const NoInput& /*none*/) {
    std::vector<EventTypeLink> links;
    links.reserve(event_types().size());
    for (const auto type : event_types()) {
        links.push_back({.type = std::string(type), .schema = fmt::format("{}/events/schemas/{}", api_prefix, type)});
    }
    return single_page(std::move(links));
}

Result<Response> get_event_schema(Call& call, const NoInput& /*none*/) {
    return Response::of("application/schema+json", json::write(TRY(event_schema(call.path.at("type")))));
}

}  // namespace

void add_event_reads(RouteGroup& api) {
    api.get("/events", {.summary = "Read the history as CloudEvents", .access = access::staff}, list_events);
    api.get("/events/stream",
            {.summary = "Follow new events as server-sent events; it resumes from Last-Event-ID or `cursor`",
             .access = access::staff,
             .produces = {"text/event-stream"}},
            tail_events);
    api.get("/events/schemas", {.summary = "List the event types", .access = access::anyone}, list_event_types);
    api.get(
        "/events/schemas/{type}",
        {.summary = "An event type's JSON Schema", .access = access::anyone, .produces = {"application/schema+json"}},
        get_event_schema);
    api.get("/timeline",
            {.summary = "Who did what in the latest 1,000 events of all lodgings", .access = access::staff},
            recent_timeline);
    api.get("/reservations/{reservationId}/timeline",
            {.summary = "Who did what to a reservation", .access = access::staff}, reservation_timeline);
    api.get("/lodgings/{lodgingId}/timeline",
            {.summary = "Who did what to a lodging and its reservations", .access = access::staff}, lodging_timeline);
}

}  // namespace posada::http
