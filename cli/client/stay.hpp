#pragma once

#include "cli/api_client.hpp"

namespace posada::cli::client {

/// The options for dates, guests and rooms that `search` and `book` share, placed between `first` and `others`.
std::vector<Option> stay_options(std::vector<Option> first, const std::vector<Option>& others);

/// Converts those options to the fields of a booking. If no guests are given, it is for one adult.
Result<json::Value> stay_fields(const Arguments& arguments);

}  // namespace posada::cli::client
