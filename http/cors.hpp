#pragma once

#include <span>

#include "http/message.hpp"

namespace posada::http {

bool is_preflight(const Request& request);

/// Adds the headers that let the requesting page read the response, if its origin is allowed. Cookies are never used.
void add_cors_headers(const Request& request, std::span<const std::string> allowed_origins, Response& response);

}  // namespace posada::http
