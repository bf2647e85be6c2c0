#pragma once

#include <optional>
#include <span>

#include "domain/json/value.hpp"

// The log is never rewritten. When an event type's format changes, its name gets the next version number, and an upcast
// step converts stored events from the old version to the new one as they are read.
namespace posada {

struct Upcast {
    std::string_view from;
    std::string_view to;
    /// Rewrites the event's `data`. It must depend on nothing else.
    void (*rewrite)(json::Value& data) = nullptr;
};

/// The steps for one event type must be in order, oldest first.
using Upcasts = std::span<const Upcast>;

/// This release's steps. A new step changes what the read models hold, so raise `projections::live_schema` with it.
Upcasts upcasts();

/// Applies every matching step to a CloudEvent.
void upcast(json::Value& cloud_event, Upcasts steps);
/// Upcasts a CloudEvent given as text. It returns empty if no step applies.
Result<std::optional<std::string>> in_newer_form(std::string_view cloud_event, Upcasts steps = upcasts());

}  // namespace posada
