#pragma once

#include <string_view>
#include <vector>

#include "http/message.hpp"

namespace posada::http {

/// The ETags in an If-Match or If-None-Match header, without quotes and without what a compressing proxy has added.
std::vector<std::string_view> entity_tags_in(std::string_view header);

/// Whether the request's If-None-Match says that the client has the content with that tag, given without quotes.
bool is_cached_by_client(const Request& request, std::string_view tag);

}  // namespace posada::http
