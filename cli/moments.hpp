#pragma once

#include "cli/api_client.hpp"
#include "domain/time_zone.hpp"

// An option that takes an instant also takes a plain date, which stands for one end of that day.
namespace posada::cli {

enum class DayEnd : std::uint8_t { first, last };

/// The option's instant, if it was given. `zone` is called only for a plain date.
Result<std::optional<Instant>> moment_option(const Arguments& arguments, std::string_view name, DayEnd end,
                                             const std::function<Result<TimeZone>()>& zone);

/// The time zone of the scope's `lodging`, or else of the first lodging of its `spot` or of all, or else the server's.
Result<TimeZone> zone_of(ApiClient& api, const Query& scope);

}  // namespace posada::cli
