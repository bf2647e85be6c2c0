#pragma once

#include "cli/api_client.hpp"

namespace posada::cli::client {

/// Whether part of a name is enough, if it matches only one thing. Booking always needs the whole name.
enum class Naming : std::uint8_t { whole, partial };

/// The id of the spot that `--spot` names, if it was given. Names ignore case and accents, and an id is used as it is.
Result<std::optional<std::string>> spot_id_of(ApiClient& api, const Arguments& arguments);
/// Like `spot_id_of`, for the lodging. If `--spot` was given, it searches only that spot.
Result<std::optional<std::string>> lodging_id_of(ApiClient& api, const Arguments& arguments, Naming naming);

}  // namespace posada::cli::client
