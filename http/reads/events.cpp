#include "queries/events.hpp"

#include "domain/unicode.hpp"
#include "events/codec.hpp"
#include "http/gate.hpp"
#include "http/routes.hpp"

namespace posada::http {
namespace {

Result<queries::EventPage> list_events(Call& call, const queries::EventFilter& asked) {
    auto filter = asked;
    if (filter.lodging) TRY(check_reach(call, *filter.lodging));
    if (asked.type) filter.type->clear();
    for (const auto& pattern : asked.type.value_or(decltype(asked.type)::value_type{})) {
        const auto types = event_types_matching(pattern);
        if (types.empty())
            return invalid("type", fmt::format("must name event types, which {} does not", quotable(pattern)));
        for (const auto type : types) filter.type->push_back({std::string(type)});
    }

    std::optional<Uuid> topic;
    if (filter.lodging) topic = filter.lodging->uuid;
    if (filter.reservation) topic = filter.reservation->uuid;
    return queries::read_events(*TRY(call.read(topic)), filter, call.caller.reach());
}

}  // namespace

void add_event_reads(RouteGroup& api) {
    api.get("/events", {.summary = "Read the history as CloudEvents", .access = access::staff}, list_events);
}

}  // namespace posada::http
