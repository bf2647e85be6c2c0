#pragma once

#include "events/event.hpp"
#include "events/upcast.hpp"

namespace posada {

/// Encodes the event as one line of CloudEvents 1.0 JSON.
std::string encode(const Event& event);

/// Decodes an event, upcasting it if it has an older version of its type. An unknown type, which a newer release may
/// have written, is an error, because no reader may skip an event.
Result<Event> decode(std::string_view cloud_event, Upcasts steps = upcasts());

/// Every type that this release writes.
const std::vector<std::string_view>& event_types();
/// The event types that match a filter. The pattern is a whole type or its leading segments, with or without `posada.`,
/// such as `reservation.made`.
std::vector<std::string_view> event_types_matching(std::string_view pattern);

}  // namespace posada
