#pragma once

#include <optional>
#include <span>

#include "domain/json/value.hpp"

// The log is never rewritten. When an event type's form changes, its name gets the next version, and a step here
// turns stored events of the old version into the new one as they are read.
namespace posada {

struct Upcast {
    std::string_view from;
    std::string_view to;
    /// Rewrites the event's `data`, from nothing but that.
    void (*rewrite)(json::Value& data) = nullptr;
};

/// The steps for one type are in order, the oldest first.
using Upcasts = std::span<const Upcast>;

/// This release's steps. Adding one changes what the read models hold, so raise `projections::live_schema` with it.
Upcasts upcasts();

/// Takes a CloudEvent through each step that applies to it.
void upcast(json::Value& cloud_event, Upcasts steps);
/// The same on its text. Empty if no step applies.
Result<std::optional<std::string>> in_newer_form(std::string_view cloud_event, Upcasts steps = upcasts());

}  // namespace posada
