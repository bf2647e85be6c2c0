#pragma once

#include "http/message.hpp"
#include "infra/settings.hpp"

namespace posada::http {

/// The start of every absolute URL that Posada hands out, without a final slash. It is `public-url`, or else the origin
/// that the request was sent to.
std::string public_root(const Request& request, const Settings& settings);

}  // namespace posada::http
