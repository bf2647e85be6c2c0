#pragma once

#include "cli/api_client.hpp"

namespace posada::cli::client {

/// The options for dates, guests and rooms, which `search` and `book` share, between their own.
std::vector<Option> stay_options(std::vector<Option> first, const std::vector<Option>& others);

/// Those options as fields of a booking. With no guests given, it is for one adult.
Result<json::Value> stay_fields(const Arguments& arguments);

}  // namespace posada::cli::client
