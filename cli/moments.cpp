#include "cli/moments.hpp"

#include "domain/json/read.hpp"

namespace posada::cli {

Result<std::optional<Instant>> moment_option(const Arguments& arguments, std::string_view name, DayEnd end,
                                             const std::function<Result<TimeZone>()>& zone) {
    const auto given = arguments.value(name);
    if (!given) return std::nullopt;
    if (const auto instant = from_text<Instant>(*given)) return *instant;
    const auto day = from_text<Date>(*given);
    if (!day)
        return invalid(fmt::format("--{}", name),
                       "must be a date or an instant, such as 2030-01-15 or 2030-01-15T14:30:00Z");
    if (end == DayEnd::first) return TRY(zone()).instant_at(*day, {});
    return TRY(zone()).instant_at(*day + Days(1), {}) - std::chrono::microseconds(1);
}

Result<TimeZone> zone_of(ApiClient& api, const Query& scope) {
    const bool is_one_lodging = !scope.empty() && scope.front().first == "lodging";
    if (is_one_lodging) {
        auto lodging = api.get("/lodgings/" + scope.front().second, {});
        if (lodging) return json::read<TimeZone>((*lodging)["timeZone"]);
        // A deleted lodging has a history, but no time zone any more.
        if (lodging.error().code != Code::not_found) return std::unexpected(lodging.error());
    }
    auto listed = TRY(api.get("/lodgings", is_one_lodging ? Query{} : scope))["items"].children;
    return json::read<TimeZone>((listed.empty() ? TRY(api.get("/site", {})) : listed.front())["timeZone"]);
}

}  // namespace posada::cli
