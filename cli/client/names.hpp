#pragma once

#include "cli/api_client.hpp"

namespace posada::cli::client {

/// Whether part of a name is enough, if it matches only one thing. Booking always needs the whole name.
enum class Naming : std::uint8_t { whole, partial };

/// Picks the one that `name` means, among the things with an `id` and a `name` whose keywords match it.
Result<std::string> id_among(std::vector<json::Value> found, std::string_view kind, const std::string& name,
                             Naming naming);

/// The id of the spot that `--spot` names, if it was given. Names ignore case and accents, and an id is used as it is.
Result<std::optional<std::string>> spot_id_of(ApiClient& api, const Arguments& arguments);
/// Like `spot_id_of`, for the lodging. If `--spot` was given, it searches only that spot.
Result<std::optional<std::string>> lodging_id_of(ApiClient& api, const Arguments& arguments, Naming naming);

/// `lodging` or else `spot` with its id, if either option was given.
Result<Query> scope_of(ApiClient& api, const Arguments& arguments);

}  // namespace posada::cli::client
