#pragma once

#include "cli/api_client.hpp"

namespace posada::cli::client {

/// Whether some words of a name are enough, when only one thing has them. They never are for booking.
enum class Naming : std::uint8_t { whole, partial };

/// The id of the spot that `--spot` names, if it was given. Names ignore case and accents; an id is taken as it is.
Result<std::optional<std::string>> spot_id_of(ApiClient& api, const Arguments& arguments);
/// The same for the lodging, which is looked for in that spot if there is one.
Result<std::optional<std::string>> lodging_id_of(ApiClient& api, const Arguments& arguments, Naming naming);

}  // namespace posada::cli::client
