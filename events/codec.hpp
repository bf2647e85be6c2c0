#pragma once

#include "events/event.hpp"
#include "events/upcast.hpp"

namespace posada {

/// The event as one line of CloudEvents 1.0 JSON.
std::string encode(const Event& event);

/// An older version of a type is upcast. It fails on an unknown type, which a newer release may have written: no reader
/// may skip an event.
Result<Event> decode(std::string_view cloud_event, Upcasts steps = upcasts());

/// Every type that this release writes.
const std::vector<std::string_view>& event_types();
/// Those that a filter names: a whole type or its first parts, with or without `posada.`, such as `reservation.made`.
std::vector<std::string_view> event_types_matching(std::string_view pattern);

}  // namespace posada
