#include "events/upcast.hpp"

#include <algorithm>

#include "domain/json/write.hpp"

namespace posada {

Upcasts upcasts() {
    // Every type is still at its first version.
    static const std::vector<Upcast> steps;
    return steps;
}

void upcast(json::Value& cloud_event, Upcasts steps) {
    for (const auto& step : steps) {
        const auto* type = cloud_event.find("type");
        if (type == nullptr || type->text != step.from) continue;
        step.rewrite(cloud_event["data"]);
        cloud_event.set("type", step.to);
    }
}

Result<std::optional<std::string>> in_newer_form(std::string_view cloud_event, Upcasts steps) {
    const auto is_mentioned = [&](const Upcast& step) { return cloud_event.contains(step.from); };
    if (std::ranges::none_of(steps, is_mentioned)) return std::nullopt;
    const auto stored = TRY(json::parse(cloud_event));
    auto current = stored;
    upcast(current, steps);
    return current == stored ? std::nullopt : std::optional(json::write(current));
}

}  // namespace posada
